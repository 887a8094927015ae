import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { entityFor } from "@/lib/access/entities";
import { labelsFor } from "@/lib/options/labels";
import { valuesShape } from "@/lib/records/shapes";
import { labelsShape } from "@/lib/editors/shapes";

export const POST = apiRoute(
  {
    summary: "Name the references and listed values in some records' values",
    access: "signed-in",
    response: z.object({ labels: labelsShape }),
    body: z.strictObject({ values: z.array(valuesShape).max(1000) }),
  },
  async ({ actor, param, body }) => ({
    labels: await labelsFor(actor, entityFor(actor, param("entity")), body.values),
  }),
);
