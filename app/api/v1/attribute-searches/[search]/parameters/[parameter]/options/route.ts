import { apiRoute } from "@/app/_request/api-route";
import { attributeSearchNamed } from "@/lib/queries/attribute-search";
import { optionsQueryShape, optionsShape } from "@/lib/queries/describe-form";
import { parameterOptions } from "@/lib/queries/parameter-options";

export const GET = apiRoute(
  {
    summary: "List the choices of a search's parameter",
    access: "signed-in",
    query: optionsQueryShape,
    response: optionsShape,
  },
  async ({ actor, param, query }) => ({
    options: await parameterOptions(
      actor,
      attributeSearchNamed(actor, param("search")).form,
      param("parameter"),
      query,
    ),
  }),
);
