import { apiRoute } from "@/app/_request/api-route";
import { indexPolicyShape, OFFLINE_ADMINS, saveIndexPolicy } from "@/lib/bundles/administer";

export const PUT = apiRoute(
  { summary: "Set who may take an index offline", access: OFFLINE_ADMINS, body: indexPolicyShape, status: 204 },
  ({ actor, param, body }) => saveIndexPolicy(actor, param("index"), body),
);

export const DELETE = apiRoute(
  { summary: "Let an index follow the configuration files again", access: OFFLINE_ADMINS, status: 204 },
  ({ actor, param }) => saveIndexPolicy(actor, param("index"), null),
);
