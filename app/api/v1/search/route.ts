import { apiRoute } from "@/app/_request/api-route";
import { searchRequestShape } from "@/lib/search/request-shape";
import { searchResponseShape } from "@/lib/search/response-shape";
import { search } from "@/lib/search/search";

export const GET = apiRoute(
  { summary: "Search records", access: "signed-in", query: searchRequestShape, response: searchResponseShape },
  ({ actor, query }) => search(actor, query),
);
