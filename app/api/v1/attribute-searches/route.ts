import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { attributeSearchesFor, describeAttributeSearch } from "@/lib/queries/attribute-search";
import { formDescriptionShape } from "@/lib/queries/describe-form";

export const GET = apiRoute(
  {
    summary: "List the attribute searches with their parameters",
    access: "signed-in",
    response: z.object({ searches: z.array(formDescriptionShape.extend({ entity: z.string() })) }),
  },
  async ({ actor }) => ({
    searches: await Promise.all(attributeSearchesFor(actor).map((search) => describeAttributeSearch(actor, search))),
  }),
);
