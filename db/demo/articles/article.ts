import type { CategoryKey } from "@/db/demo/catalogs";

export interface Article {
  id: string;
  categories: CategoryKey[];
  values: { title: string; text: string; language: string } & Record<string, string | boolean>;
}

/** `text` is Markdown. `more` holds the entity's other fields. */
export function article(
  id: string,
  categories: CategoryKey[],
  title: string,
  more: Record<string, string | boolean>,
  text: string,
): Article {
  return { id, categories, values: { title, text: text.trim(), language: "en", ...more } };
}
