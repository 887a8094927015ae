import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { categoryShape } from "@/lib/catalogs/answer-shapes";
import { getCategory } from "@/lib/catalogs/browse";
import { categoryChangeShape, updateCategory } from "@/lib/catalogs/categories";
import { deleteCategory, deletionShape } from "@/lib/catalogs/delete-category";

export const GET = apiRoute(
  {
    summary: "Read a category, with the way to it and its children",
    access: "signed-in",
    response: categoryShape.extend({ path: z.array(categoryShape), children: z.array(categoryShape) }),
  },
  ({ actor, param }) => getCategory(actor, param("id")),
);

export const PATCH = apiRoute(
  {
    summary: "Rename, move or reorder a category, or make it private",
    access: ["catalog-admin"],
    body: categoryChangeShape,
    response: categoryShape,
  },
  ({ actor, param, body }) => updateCategory(actor, param("id"), body),
);

export const DELETE = apiRoute(
  { summary: "Delete a category", access: ["catalog-admin"], query: deletionShape },
  ({ actor, param, query }) => deleteCategory(actor, param("id"), query),
);
