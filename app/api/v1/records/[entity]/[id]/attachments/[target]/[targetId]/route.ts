import { apiRoute } from "@/app/_request/api-route";
import { entityFor } from "@/lib/access/entities";
import { detach } from "@/lib/attachments/attach";

export const DELETE = apiRoute({ summary: "Detach a record", access: "signed-in" }, ({ actor, param }) =>
  detach(actor, entityFor(actor, param("entity")), param("id"), { entity: param("target"), id: param("targetId") }),
);
