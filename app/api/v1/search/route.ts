import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { searchRequestShape } from "@/lib/search/request-shape";
import { searchResponseShape } from "@/lib/search/response-shape";
import { search } from "@/lib/search/search";
import { searchSources } from "@/lib/sources/search";
import { sourceNamesShape, sourcePageShape } from "@/lib/sources/shapes";

export const GET = apiRoute(
  {
    summary: "Search records",
    access: "signed-in",
    directPath: "/api/v1/search",
    query: searchRequestShape.extend({ sources: sourceNamesShape.optional() }),
    response: searchResponseShape.and(z.object({ sources: z.record(z.string(), sourcePageShape).optional() })),
  },
  async ({ actor, query: { sources: names, ...request } }) => {
    const [found, sources] = await Promise.all([search(actor, request), names && searchSources(actor, names, request)]);
    return { ...found, sources };
  },
);
