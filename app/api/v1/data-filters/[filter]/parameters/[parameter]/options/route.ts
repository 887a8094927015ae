import { apiRoute } from "@/app/_request/api-route";
import { optionsQueryShape, optionsShape, parameterOptions } from "@/lib/queries/describe-form";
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
