import { sql } from "drizzle-orm";
import { query, queryOne } from "@/db/client";
import type { Actor } from "@/lib/access/actor";
import { managesCatalogs } from "@/lib/access/roles";
import { singleton } from "@/lib/process/singleton";
import { type Hierarchy, hierarchyOf, type Node } from "./hierarchy";

const kept = singleton("namedCategoryTree", () => ({
  last: { revision: null as string | null, tree: hierarchyOf([]) },
}));

/** Every category, whoever asks. It is read again only when the database's revision of the tree has changed. */
export async function wholeCategoryTree(): Promise<Hierarchy> {
  const { last } = kept;
  const { revision, nodes } = await queryOne<{ revision: string | null; nodes: Node[] | null }>(sql`
    SELECT revision, CASE WHEN (revision = ${last.revision}) IS NOT TRUE THEN (
      SELECT coalesce(json_agg(json_build_object('id', id::text, 'name', name, 'parent', parent_id::text, 'private', private)
        ORDER BY position, id), '[]') FROM switchboard.categories) END AS nodes
    FROM (SELECT (SELECT revision FROM switchboard.category_revision)) tree(revision)`);
  if (!nodes) return last.tree;
  kept.last = { revision, tree: hierarchyOf(nodes) };
  return kept.last.tree;
}

/**
 * The categories that the actor may read. One whose parent is hidden hangs from its nearest readable ancestor, or
 * stands at the top, so nothing tells of a hidden category: no name, no id and no gap.
 */
export async function categoryTreeFor(actor: Actor): Promise<Hierarchy> {
  const whole = await wholeCategoryTree();
  if (managesCatalogs(actor)) return whole;
  const readable = new Set(actor.categories.read);
  const seen: Node[] = [];
  const stack = (whole.children.get(null) ?? []).map((node) => ({ node, parent: null as string | null })).reverse();
  for (let next = stack.pop(); next; next = stack.pop()) {
    const { id, name } = next.node;
    if (readable.has(id)) seen.push({ id, name, parent: next.parent });
    const parent = readable.has(id) ? id : next.parent;
    for (const node of whole.children.get(id)?.toReversed() ?? []) stack.push({ node, parent });
  }
  return hierarchyOf(seen);
}

export function groupTree(): Promise<Hierarchy> {
  return namedTree("groups");
}

export function organizationTree(): Promise<Hierarchy> {
  return namedTree("organizations");
}

async function namedTree(table: "groups" | "organizations"): Promise<Hierarchy> {
  const from = sql.raw(`switchboard.${table}`);
  return hierarchyOf(
    await query<Node>(sql`SELECT id, name, parent_id AS parent FROM ${from} ORDER BY lower(name), id`),
  );
}
