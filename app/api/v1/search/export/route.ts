import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { searchRequestShape } from "@/lib/search/request-shape";
import { downloadResponse } from "@/lib/transfer/download";
import { exportSearch, MOST_HITS_EXPORTED } from "@/lib/transfer/export-search";

export const GET = apiRoute(
  {
    summary: `Export the best ${MOST_HITS_EXPORTED} hits of a search`,
    access: "signed-in",
    query: searchRequestShape
      .omit({ limit: true, cursor: true, offset: true, facets: true })
      .extend({ format: z.enum(["csv", "xlsx", "jsonl"]).default("csv") }),
    produces: "application/octet-stream",
  },
  async ({ actor, query: { format, ...request } }) =>
    downloadResponse(await exportSearch(actor, request, { format, byteOrderMark: true })),
);
