import { apiRoute } from "@/app/_request/api-route";
import { suggestRequestShape } from "@/lib/search/request-shape";
import { suggestResponseShape } from "@/lib/search/response-shape";
import { suggest } from "@/lib/search/suggest";

export const GET = apiRoute(
  {
    summary: "Complete a query's last word",
    access: "signed-in",
    directPath: "/api/v1/suggest",
    query: suggestRequestShape,
    response: suggestResponseShape,
  },
  ({ actor, query }) => suggest(actor, query),
);
