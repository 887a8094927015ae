import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { matrixShape } from "@/lib/catalogs/answer-shapes";
import { grantMatrix } from "@/lib/catalogs/grant-matrix";

export const GET = apiRoute(
  {
    summary: "List a category's own and inherited grants",
    access: ["catalog-admin"],
    query: z.object({ group: z.string().optional().describe("A group to list even if it has no grant of its own.") }),
    response: matrixShape,
  },
  ({ actor, param, query }) => grantMatrix(actor, param("id"), query.group ? [query.group] : []),
);
