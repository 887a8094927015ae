import { apiRoute } from "@/app/_request/api-route";
import { contentsShape } from "@/lib/catalogs/answer-shapes";
import { contentsQueryShape, listContents } from "@/lib/catalogs/contents";

export const GET = apiRoute(
  {
    summary: "List the records of all entities in a category, or those that have none",
    access: "signed-in",
    query: contentsQueryShape,
    response: contentsShape,
  },
  ({ actor, query }) => listContents(actor, query),
);
