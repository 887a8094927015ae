import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { categoryShape, treeShape } from "@/lib/catalogs/answer-shapes";
import { browseCategories } from "@/lib/catalogs/browse";
import { createCategory, newCategoryShape } from "@/lib/catalogs/categories";

export const GET = apiRoute(
  {
    summary: "List the catalogs that the caller may read, as a tree with counts",
    access: "signed-in",
    query: z.object({
      open: z.string().optional().describe("The categories whose children are listed too, separated by commas."),
      selected: z.string().optional().describe("A category to unfold the way to, when `open` is not given."),
    }),
    response: treeShape,
  },
  ({ actor, query }) => browseCategories(actor, { open: query.open?.split(","), selected: query.selected }),
);

export const POST = apiRoute(
  {
    summary: "Add a catalog or category",
    access: ["catalog-admin"],
    body: newCategoryShape,
    status: 201,
    response: categoryShape,
  },
  ({ actor, body }) => createCategory(actor, body),
);
