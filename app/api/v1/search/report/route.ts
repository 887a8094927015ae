import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { searchReport, setLogRetention } from "@/lib/tuning/report";

const queries = z.array(z.looseObject({ query: z.string(), searches: z.int(), users: z.int() }));
const attached = z.array(z.object({ id: z.string(), title: z.string(), count: z.int() }));
const days = z.int().min(0).max(3650);

export const GET = apiRoute(
  {
    summary: "Report top searches, searches with no result, and the most-attached solutions",
    access: ["catalog-admin"],
    query: z.object({ days: z.coerce.number().pipe(days).default(30) }),
    response: z.object({
      searches: z.int(),
      withoutResult: z.int(),
      top: queries,
      failed: queries,
      attached,
      retentionDays: days,
    }),
  },
  ({ actor, query }) => searchReport(actor, query.days),
);

export const PATCH = apiRoute(
  {
    summary: "Set how long searches are kept",
    access: ["catalog-admin"],
    body: z.strictObject({ retentionDays: days }),
  },
  ({ actor, body }) => setLogRetention(actor, body.retentionDays),
);
