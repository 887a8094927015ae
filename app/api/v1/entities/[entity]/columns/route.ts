import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { entityFor } from "@/lib/access/entities";
import { chooseColumns } from "@/lib/editors/saved-views";

export const PUT = apiRoute(
  {
    summary: "Choose your own columns for a grid. None means the usual ones",
    access: "signed-in",
    body: z.strictObject({ fields: z.array(z.string()).max(1600) }),
  },
  ({ actor, param, body }) => chooseColumns(actor, entityFor(actor, param("entity")), body.fields),
);
