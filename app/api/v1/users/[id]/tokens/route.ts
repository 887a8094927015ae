import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { createToken } from "@/lib/directory/users";

export const POST = apiRoute(
  { summary: "Create an API token", access: "signed-in", status: 201, response: z.object({ token: z.string() }) },
  ({ actor, param }) => createToken(actor, param("id")),
);
