import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { listSynonyms } from "@/lib/tuning/synonyms";

const synonym = z.object({
  language: z.string(),
  expression: z.string(),
  others: z.array(z.string()),
  overridden: z.boolean(),
});

export const GET = apiRoute(
  { summary: "List the synonyms", access: ["catalog-admin"], response: z.object({ synonyms: z.array(synonym) }) },
  ({ actor }) => ({ synonyms: listSynonyms(actor) }),
);
