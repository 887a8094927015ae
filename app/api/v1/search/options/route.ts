import { apiRoute } from "@/app/_request/api-route";
import { searchOptions } from "@/lib/search/offer";
import { optionsRequestShape } from "@/lib/search/request-shape";
import { searchOptionsShape } from "@/lib/search/response-shape";

export const GET = apiRoute(
  {
    summary: "List your search categories and search settings",
    access: "signed-in",
    query: optionsRequestShape,
    response: searchOptionsShape,
  },
  ({ actor, query }) => searchOptions(actor, query),
);
