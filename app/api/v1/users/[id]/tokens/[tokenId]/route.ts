import { apiRoute } from "@/app/_request/api-route";
import { revokeToken } from "@/lib/directory/api-tokens";

export const DELETE = apiRoute({ summary: "Revoke an API token", access: "signed-in" }, ({ actor, param }) =>
  revokeToken(actor, param("id"), param("tokenId")),
);
