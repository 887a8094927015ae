import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { readValues } from "@/lib/filters/parameter-types";
import { runAttributeSearch } from "@/lib/queries/attribute-search";

export const GET = apiRoute(
  {
    summary: "Run an attribute search, with its parameters in the query string",
    access: "signed-in",
    response: z.object({ entity: z.string(), ids: z.array(z.string()), truncated: z.boolean(), find: z.string() }),
  },
  // Read here, because a range's empty end has a meaning.
  ({ actor, param, request }) => runAttributeSearch(actor, param("search"), readValues(new URL(request.url).search)),
);
