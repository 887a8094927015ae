import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { entityFor } from "@/lib/access/entities";
import { dependentsOf } from "@/lib/editors/dependents";
import { MOST_RECORDS_A_WRITE } from "@/lib/records/input";
import { idShape } from "@/lib/records/shapes";
import { dependentsShape } from "@/lib/editors/shapes";

export const POST = apiRoute(
  {
    summary: "Say what deleting some records would touch",
    access: "signed-in",
    response: dependentsShape,
    body: z.strictObject({ ids: z.array(idShape).max(MOST_RECORDS_A_WRITE) }),
  },
  ({ actor, param, body }) => dependentsOf(actor, entityFor(actor, param("entity")), body.ids),
);
