import { apiRoute } from "@/app/_request/api-route";
import { deleteOrganization, updateOrganization } from "@/lib/directory/organizations";
import { nodeChangeShape, nodeShape } from "@/lib/directory/tree";

export const PATCH = apiRoute(
  { summary: "Rename or move an organization", access: ["admin"], body: nodeChangeShape, response: nodeShape },
  ({ actor, param, body }) => updateOrganization(actor, param("id"), body),
);

export const DELETE = apiRoute({ summary: "Delete an empty organization", access: ["admin"] }, ({ actor, param }) =>
  deleteOrganization(actor, param("id")),
);
