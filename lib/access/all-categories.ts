import { sql } from "drizzle-orm";
import { frequentQuery } from "@/db/client";
import { singleton } from "@/lib/process/singleton";

export interface Category {
  id: string;
  name: string;
  parent: string | null;
  private: boolean;
}

/** By id, with siblings in their order. */
export type Categories = ReadonlyMap<string, Category>;

const kept = singleton("allCategories", () => ({
  last: { revision: null as string | null, categories: new Map() as Categories },
}));

/** Every category, whoever asks. It is the same map until the database's revision of the tree changes. */
export async function allCategories(): Promise<Categories> {
  const { last } = kept;
  const [tree] = await frequentQuery<{ revision: string | null; nodes: Category[] | null }>(sql`
    SELECT revision, CASE WHEN (revision = ${last.revision}) IS NOT TRUE THEN (
      SELECT coalesce(json_agg(json_build_object('id', id::text, 'name', name, 'parent', parent_id::text, 'private', private)
        ORDER BY position, id), '[]') FROM switchboard.categories) END AS nodes
    FROM (SELECT (SELECT revision FROM switchboard.category_revision)) tree(revision)`);
  if (!tree?.nodes) return last.categories;
  kept.last = { revision: tree.revision, categories: new Map(tree.nodes.map((node) => [node.id, node])) };
  return kept.last.categories;
}
