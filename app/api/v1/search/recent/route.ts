import { apiRoute } from "@/app/_request/api-route";
import { addRecentSearch, clearRecentSearches, recentSearchShape } from "@/lib/search/saved";

export const POST = apiRoute(
  { summary: "Add to your recent searches", access: "signed-in", body: recentSearchShape, status: 204 },
  ({ actor, body }) => addRecentSearch(actor, body),
);

export const DELETE = apiRoute(
  { summary: "Clear your recent searches", access: "signed-in", status: 204 },
  ({ actor }) => clearRecentSearches(actor),
);
