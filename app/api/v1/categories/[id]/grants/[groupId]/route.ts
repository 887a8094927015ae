import { apiRoute } from "@/app/_request/api-route";
import { removeGrant, rightsShape, setGrant } from "@/lib/catalogs/grants";

export const PUT = apiRoute(
  { summary: "Set a group's grant on a category", access: ["catalog-admin"], body: rightsShape, response: rightsShape },
  ({ actor, param, body }) => setGrant(actor, param("id"), param("groupId"), body),
);

export const DELETE = apiRoute(
  { summary: "Revoke a group's grant on a category", access: ["catalog-admin"] },
  ({ actor, param }) => removeGrant(actor, param("id"), param("groupId")),
);
