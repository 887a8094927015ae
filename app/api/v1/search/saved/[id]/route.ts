import { apiRoute } from "@/app/_request/api-route";
import { deleteSavedSearch } from "@/lib/search/saved";

export const DELETE = apiRoute(
  { summary: "Delete a saved search", access: "signed-in", status: 204 },
  ({ actor, param }) => deleteSavedSearch(actor, param("id")),
);
