import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { entityFor } from "@/lib/access/entities";
import { describeLinks } from "@/lib/catalogs/record-links";
import { getRecord } from "@/lib/records/read";

export const GET = apiRoute(
  {
    summary: "The categories, organizations and team that a new record starts with",
    access: "signed-in",
    query: z.object({ copyOf: z.string().optional().describe("The id of the record that the new one duplicates.") }),
  },
  async ({ actor, param, query }) => {
    const entity = entityFor(actor, param("entity"));
    const copyOf = query.copyOf === undefined ? undefined : await getRecord(actor, entity, query.copyOf);
    return describeLinks(actor, entity, undefined, { copyOf });
  },
);
