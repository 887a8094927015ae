import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { searchAsShape, searchAsUser } from "@/lib/catalogs/search-as";

export const POST = apiRoute(
  {
    summary: "Search as another user, read-only and audited",
    access: ["catalog-admin"],
    body: searchAsShape,
    response: z.object({
      hits: z.array(z.looseObject({ entity: z.string(), id: z.string(), title: z.string(), snippet: z.string() })),
      total: z.int(),
      totalIsExact: z.boolean(),
      next: z.string().nullable(),
      user: z.object({ id: z.string(), name: z.string(), displayName: z.string() }),
      organization: z.string().nullable(),
      withheld: z
        .array(z.string())
        .describe("Search categories that were left out, because the caller cannot see all of them."),
    }),
  },
  ({ actor, body }) => searchAsUser(actor, body),
);
