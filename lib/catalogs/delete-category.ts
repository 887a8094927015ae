import { sql } from "drizzle-orm";
import { z } from "zod";
import { query, queryOne } from "@/db/client";
import { array } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { linkedTo } from "@/lib/access/predicate";
import { requireRole } from "@/lib/access/roles";
import { appendEvent } from "@/lib/audit/append";
import { AppError, invalid, notFound } from "@/lib/errors/app-error";
import { parseInput } from "@/lib/errors/parse-input";
import { msg } from "@/lib/i18n/message";
import { reindexRecords } from "@/lib/indexing/reindex";
import { entitiesOn } from "@/lib/model/model";
import { MOST_RECORDS_A_WRITE } from "@/lib/records/input";
import { listRecords } from "@/lib/records/list";
import { changingCatalogs, describe, eventAbout, updateCategory } from "./categories";
import { relinkRecords } from "./change-links";
import { readGrants, removeGrant } from "./grants";
import { branchOf, type Hierarchy, type Node } from "./hierarchy";
import { wholeCategoryTree } from "./trees";

const MOST_RECORDS_A_DELETION = 50_000;

export const deletionShape = z.strictObject({
  contents: z
    .enum(["move", "remove"])
    .optional()
    .describe(
      "Needed unless the category is empty. `move` hands its records and subcategories to `target`. " +
        "`remove` deletes its subcategories too, and takes the records out of them. No record is ever deleted.",
    ),
  target: z.string().optional().describe("The category's parent by default."),
});

export type Deletion = z.output<typeof deletionShape>;

export interface DeletionPlan {
  tree: Hierarchy;
  category: Node;
  /** The categories that go, parents first. */
  doomed: string[];
  /** Where their contents go. */
  target: string | undefined;
}

export async function deleteCategory(actor: Actor, id: string, input: Deletion = {}): Promise<void> {
  requireRole(actor, "catalog-admin");
  const deletion = parseInput(deletionShape, input);
  await changingCatalogs(async () => {
    const plan = await planDeletion(id, deletion);
    await releaseRecords(actor, plan);
    await dismantle(actor, plan);
  });
}

/** Checks a deletion and locks its categories, so that nobody puts another record into them meanwhile. */
export async function planDeletion(id: string, { contents, target: chosen }: Deletion): Promise<DeletionPlan> {
  const tree = await wholeCategoryTree();
  const category = tree.nodes.get(id);
  if (!category) throw notFound();
  const branch = branchOf(tree, id);
  const doomed = contents === "move" ? [id] : branch;
  await query(sql`SELECT FROM switchboard.categories WHERE id = ANY(${array(doomed, "bigint")}) FOR UPDATE`);
  const { records } = await queryOne<{ records: number }>(sql`
    SELECT count(*)::int AS records FROM (SELECT FROM switchboard.record_categories
      WHERE category_id = ANY(${array(doomed, "bigint")}) LIMIT ${MOST_RECORDS_A_DELETION + 1}) links`);
  if (!contents && (records > 0 || branch.length > 1)) throw new AppError("conflict", msg("catalogs.errors.notEmpty"));
  if (records > MOST_RECORDS_A_DELETION) {
    throw new AppError("too_large", msg("catalogs.errors.tooFull", { limit: MOST_RECORDS_A_DELETION }));
  }
  if (contents !== "move") return { tree, category, doomed, target: undefined };

  const target = chosen ?? category.parent;
  if (target === null) throw invalid({ target: msg("fields.required") });
  if (!tree.nodes.has(target)) throw invalid({ target: msg("catalogs.errors.noSuchCategory", { id: target }) });
  if (branch.includes(target)) throw invalid({ target: msg("catalogs.errors.targetInside") });
  return { tree, category, doomed, target };
}

/** Everything but the records: subcategories move or go, and grants end, each with its audit event. */
export async function dismantle(actor: Actor, { tree, category, doomed, target }: DeletionPlan): Promise<void> {
  for (const child of target ? (tree.children.get(category.id) ?? []) : []) {
    await updateCategory(actor, child.id, { parent: target });
  }
  for (const grant of await readGrants({ categories: doomed })) await removeGrant(actor, grant.category, grant.group);
  await query(sql`DELETE FROM switchboard.categories WHERE id = ANY(${array(doomed, "bigint")})`);
  for (const gone of doomed.flatMap((id) => tree.nodes.get(id) ?? [])) {
    const before = describe(gone, tree.nodes.get(gone.parent ?? ""));
    await appendEvent(actor, { action: "delete", ...eventAbout(gone), before });
  }
}

async function releaseRecords(actor: Actor, { category, doomed, target }: DeletionPlan): Promise<void> {
  // The category may hold records of organizations where the actor does not work. They must leave it too, unseen.
  const mover = { ...actor, roles: ["admin"], dataFilters: {} };
  const change = { categories: { remove: doomed, add: target ? [target] : [] } };
  const tables = await query<{ id: string }>(sql`
    SELECT DISTINCT table_id AS id FROM switchboard.record_categories WHERE category_id = ANY(${array(doomed, "bigint")})`);
  for (const table of tables) {
    for (const entity of entitiesOn(table.id)) {
      const list = { where: linkedTo(entity, "r", "categories", doomed), limit: MOST_RECORDS_A_WRITE };
      let cursor: string | undefined;
      do {
        const page = await listRecords(mover, entity, { ...list, cursor });
        const ids = page.records.map((record) => record.id);
        await relinkRecords(mover, entity, ids, change, { cause: { kind: "catalog", id: category.id } });
        cursor = page.next ?? undefined;
      } while (cursor);
    }
    await releaseStrays(table.id, doomed, target);
  }
}

/** Links to rows that no entity shows, such as those deleted outside the portal. The write path cannot reach them. */
async function releaseStrays(tableId: string, doomed: string[], target: string | undefined): Promise<void> {
  const strays = await query<{ id: string }>(sql`
    DELETE FROM switchboard.record_categories WHERE table_id = ${tableId} AND category_id = ANY(${array(doomed, "bigint")})
    RETURNING record_id AS id`);
  const ids = [...new Set(strays.map(({ id }) => id))];
  if (ids.length === 0) return;
  if (target) {
    await query(sql`
      INSERT INTO switchboard.record_categories (table_id, record_id, category_id)
      SELECT ${tableId}, unnest(${array(ids)}), ${target}::bigint ON CONFLICT DO NOTHING`);
  }
  await reindexRecords(tableId, ids);
}
