import { type SQL, sql } from "drizzle-orm";
import { query } from "@/db/client";
import { allOf, anyOf, arrayLiteral, array, column, tableSql, TRUE } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { accessProfile, linkedTo } from "@/lib/access/predicate";
import { requireRole } from "@/lib/access/roles";
import { notFound } from "@/lib/errors/app-error";
import type { Entity } from "@/lib/model/entity";
import { branchOf, type Hierarchy, type Node, pathTo, type TreeRow, unfold } from "./hierarchy";
import { isSameSql } from "./same-sql";
import { cataloguedFamilies } from "./tables";
import { categoryTreeFor } from "./trees";

/** A branch is counted exactly up to this many entries, so that the tree opens as fast on any amount of records. */
export const MOST_COUNTED = 2000;

export interface TreeQuery {
  /** The unfolded categories. By default, the way to the selected one. */
  open?: readonly string[];
  selected?: string;
}

export interface OpenTree {
  rows: TreeRow[];
  /** From the top level down to the selected one. */
  path: Node[];
}

/** The catalogs as the actor sees them, with the number of visible records in each branch. */
export async function browseCategories(actor: Actor, { open, selected }: TreeQuery = {}): Promise<OpenTree> {
  const tree = await categoryTreeFor(actor);
  const path = pathTo(tree, selected);
  if (selected !== undefined && path.length === 0) throw notFound();
  const rows = unfold(tree, open ?? path.map(({ id }) => id), selected);
  return { rows: await withCounts(actor, tree, rows), path };
}

/** One category with the way to it and its children, for someone who may read it. */
export async function getCategory(actor: Actor, id: string): Promise<Node & { path: Node[]; children: Node[] }> {
  const tree = await categoryTreeFor(actor);
  const category = tree.nodes.get(id);
  if (!category) throw notFound();
  return { ...category, path: pathTo(tree, category.parent), children: [...(tree.children.get(id) ?? [])] };
}

/** What the commands on a category depend on: the ids at its level in order, and whether it holds nothing at all. */
export async function describePlacement(
  actor: Actor,
  { id, parent }: Node,
): Promise<{ siblings: string[]; empty: boolean }> {
  requireRole(actor, "catalog-admin");
  const { children } = await categoryTreeFor(actor);
  const [link] = await query(sql`SELECT FROM switchboard.record_categories WHERE category_id = ${id} LIMIT 1`);
  return { siblings: (children.get(parent) ?? []).map((sibling) => sibling.id), empty: !link && !children.has(id) };
}

/** The first categories under each of the top level's, for an overview. */
export async function outlineCatalogs(actor: Actor, perCatalog: number): Promise<Record<string, Node[]>> {
  const { children } = await categoryTreeFor(actor);
  return Object.fromEntries(
    (children.get(null) ?? []).map(({ id }) => [id, children.get(id)?.slice(0, perCatalog) ?? []]),
  );
}

async function withCounts(actor: Actor, tree: Hierarchy, rows: TreeRow[]): Promise<TreeRow[]> {
  const cases = (await cataloguedFamilies(actor)).map(
    (family) => sql`WHEN ${family[0].tableId} THEN ${anyOf(family.map((entity) => showsLinked(actor, entity)))}`,
  );
  if (cases.length === 0) return rows.map((row) => ({ ...row, count: 0, exact: true }));
  const branches = array(rows.map(({ id }) => arrayLiteral(branchOf(tree, id))));
  const counts = await query<{ count: number; exact: boolean }>(sql`
    SELECT tally.* FROM unnest(${branches}) WITH ORDINALITY branch(ids, place), LATERAL (
      SELECT least(count(*), ${MOST_COUNTED})::int AS count, coalesce(sum(entries), 0) <= ${MOST_COUNTED} AS exact FROM (
        SELECT count(*) AS entries FROM (
          SELECT entry.* FROM unnest(branch.ids::bigint[]) category(id), LATERAL (
            SELECT table_id, record_id FROM switchboard.record_categories entry
            WHERE category_id = category.id AND CASE table_id ${sql.join(cases, sql` `)} END OFFSET 0) entry
          LIMIT ${MOST_COUNTED + 1}) entries
        GROUP BY table_id, record_id) records) tally
    ORDER BY branch.place`);
  return rows.map((row, index) => ({ ...row, ...counts[index] }));
}

/** The predicate for the record of `entry`. Its category rule holds already: only readable categories are walked. */
function showsLinked(actor: Actor, entity: Entity): SQL | undefined {
  const profile = accessProfile(actor, entity);
  if (!profile) return undefined;
  const { organizations, residual } = profile;
  // Links go when their record does, so the table need be read only when another rule looks at it.
  if (!organizations && !residual && isSameSql(tableSql(entity.table), tableSql(entity.writeTable))) return TRUE;
  const isThis = sql`${column("r", entity.key.name)} = entry.record_id::${sql.raw(entity.key.sqlType)}`;
  const rules = allOf([isThis, organizations && linkedTo(entity, "r", "organizations", organizations), residual]);
  // OFFSET keeps it a look-up by key. The planner could otherwise read the whole table to hash it.
  return sql`EXISTS (SELECT FROM ${tableSql(entity.table)} r WHERE ${rules} OFFSET 0)`;
}
