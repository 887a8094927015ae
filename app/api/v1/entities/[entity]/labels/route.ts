import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { entityFor } from "@/lib/access/entities";
import { labelsFor } from "@/lib/options/labels";
import { valuesShape } from "@/lib/records/shapes";

export const POST = apiRoute(
  {
    summary: "Name the references and listed values in some records' values",
    access: "signed-in",
    body: z.strictObject({ values: z.array(valuesShape).max(1000) }),
  },
  async ({ actor, param, body }) => ({
    labels: await labelsFor(actor, entityFor(actor, param("entity")), body.values),
  }),
);
