import { apiRoute } from "@/app/_request/api-route";
import { optionsQueryShape, optionsShape } from "@/lib/queries/describe-form";
import { parameterOptions } from "@/lib/queries/parameter-options";
import { dataFilterForm } from "@/lib/queries/filter-panel";

export const GET = apiRoute(
  {
    summary: "List the choices of a data filter's parameter",
    access: "signed-in",
    query: optionsQueryShape,
    response: optionsShape,
  },
  async ({ actor, param, query }) => ({
    options: await parameterOptions(actor, dataFilterForm(actor, param("filter")), param("parameter"), query),
  }),
);
