import type { Actor } from "@/lib/access/actor";
import { allCategories } from "@/lib/access/all-categories";
import { readableCategories } from "@/lib/access/entities";

/** The catalog categories that one actor may know of. */
export interface CategoryTree {
  /** The category and those above it. None for one that the actor may not read. */
  lineage(id: string): string[];
  /** With its parent's name, since the same name may occur in several branches. */
  label(id: string): string;
  /** These and all below them. */
  within(ids: string[]): Set<string>;
}

export async function loadCategoryTree(actor: Actor): Promise<CategoryTree> {
  const byId = await allCategories();
  const lineages = new Map<string, string[]>();
  const lineage = (id: string): string[] => {
    const known = lineages.get(id);
    if (known) return known;
    const line: string[] = [];
    for (let row = byId.get(id); row && !line.includes(row.id); row = byId.get(row.parent ?? "")) line.push(row.id);
    const readable = readableCategories(actor, line);
    lineages.set(id, readable[0] === id ? readable : []);
    return lineage(id);
  };
  return {
    lineage,
    label: (id) =>
      lineage(id)
        .slice(0, 2)
        .map((one) => byId.get(one)?.name)
        .reverse()
        .join(" › "),
    within: (ids) => new Set([...byId.keys()].filter((id) => lineage(id).some((one) => ids.includes(one)))),
  };
}
