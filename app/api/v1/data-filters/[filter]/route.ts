import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { valuesShape } from "@/lib/queries/describe-form";
import { setDataFilter } from "@/lib/queries/filter-panel";

export const PUT = apiRoute(
  {
    summary: "Set one of your data filters, which narrow what your browser shows",
    access: "signed-in",
    body: z.strictObject({ values: valuesShape }),
  },
  ({ actor, param, body }) => setDataFilter(actor, param("filter"), body.values),
);
