import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { createToken, listTokens, newTokenShape, tokenShape } from "@/lib/directory/api-tokens";

export const GET = apiRoute(
  {
    summary: "List your API tokens or, as an administrator, anyone's",
    access: "signed-in",
    response: z.object({ tokens: z.array(tokenShape) }),
  },
  async ({ actor, param }) => ({ tokens: await listTokens(actor, param("id")) }),
);

export const POST = apiRoute(
  {
    summary: "Create an API token for yourself or, as an administrator, for anyone",
    access: "signed-in",
    body: newTokenShape,
    status: 201,
    response: z.object({ id: z.string(), token: z.string() }),
  },
  ({ actor, param, body }) => createToken(actor, param("id"), body),
);
