import { apiRoute } from "@/app/_request/api-route";
import { entityFor } from "@/lib/access/entities";
import { deleteView } from "@/lib/editors/saved-views";

export const DELETE = apiRoute({ summary: "Delete one of your saved views", access: "signed-in" }, ({ actor, param }) =>
  deleteView(actor, entityFor(actor, param("entity")), param("id")),
);
