import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import type { Actor } from "@/lib/access/actor";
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
  const rows = await query<{ id: string; name: string; parent: string | null }>(
    sql`SELECT id, name, parent_id AS parent FROM switchboard.categories`,
  );
  const byId = new Map(rows.map((row) => [row.id, row]));
  const readable = new Set(readableCategories(actor, [...byId.keys()]));
  const lineage = (id: string): string[] => {
    const line = new Set<string>();
    for (let row = byId.get(id); row && !line.has(row.id); row = byId.get(row.parent ?? "")) line.add(row.id);
    return readable.has(id) ? [...line].filter((one) => readable.has(one)) : [];
  };
  return {
    lineage,
    label: (id) =>
      lineage(id)
        .slice(0, 2)
        .map((one) => byId.get(one)?.name)
        .reverse()
        .join(" › "),
    within: (ids) => new Set([...readable].filter((id) => lineage(id).some((one) => ids.includes(one)))),
  };
}
