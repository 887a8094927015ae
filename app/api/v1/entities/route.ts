import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { EDITOR_TYPES, listEditors, restrictionShape } from "@/lib/editors/picker";

export const GET = apiRoute(
  {
    summary: "List the entities that you may open",
    access: "signed-in",
    query: restrictionShape,
    response: z.object({
      entities: z.array(z.looseObject({ name: z.string(), label: z.string(), type: z.enum(EDITOR_TYPES) })),
    }),
  },
  ({ actor, query }) => ({ entities: listEditors(actor, query) }),
);
