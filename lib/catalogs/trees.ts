import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import type { Actor } from "@/lib/access/actor";
import { allCategories, type Categories } from "@/lib/access/all-categories";
import { managesCatalogs } from "@/lib/access/roles";
import { type Hierarchy, hierarchyOf, type Node } from "./hierarchy";

const wholeTrees = new WeakMap<Categories, Hierarchy>();

/** Every category, whoever asks. */
export async function wholeCategoryTree(): Promise<Hierarchy> {
  const categories = await allCategories();
  const tree = wholeTrees.get(categories) ?? hierarchyOf([...categories.values()]);
  wholeTrees.set(categories, tree);
  return tree;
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
