import { apiRoute } from "@/app/_request/api-route";
import { keptSearches, savedSearchShape, saveSearch } from "@/lib/search/saved";

export const GET = apiRoute({ summary: "List your saved and recent searches", access: "signed-in" }, ({ actor }) =>
  keptSearches(actor),
);

export const POST = apiRoute(
  { summary: "Save a search", access: "signed-in", body: savedSearchShape, status: 201 },
  ({ actor, body }) => saveSearch(actor, body),
);
