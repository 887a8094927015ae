import { apiRoute } from "@/app/_request/api-route";
import { setSynonym, synonymShape } from "@/lib/tuning/synonyms";

export const POST = apiRoute(
  { summary: "Add, change or remove a synonym", access: ["catalog-admin"], body: synonymShape },
  ({ actor, param, body }) => setSynonym(actor, param("language"), body),
);
