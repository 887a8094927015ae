import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { changeLinks, linkChangeShape } from "@/lib/catalogs/change-links";

export const POST = apiRoute(
  {
    summary: "Add or remove categories, organizations and team members on records of any entities",
    access: "signed-in",
    body: linkChangeShape,
    response: z.object({ changed: z.int() }),
  },
  ({ actor, body }) => changeLinks(actor, body),
);
