import { sql } from "drizzle-orm";
import { z } from "zod";
import { lockUntilCommit, query, queryOne, retriedTransaction } from "@/db/client";
import { array, isSerialId } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { requireRole } from "@/lib/access/roles";
import { appendEvent } from "@/lib/audit/append";
import { invalid, notFound } from "@/lib/errors/app-error";
import { parseInput } from "@/lib/errors/parse-input";
import { msg } from "@/lib/i18n/message";
import { type Node, pathTo } from "./hierarchy";
import { wholeCategoryTree } from "./trees";

const nameShape = z
  .string()
  .trim()
  .min(1)
  .max(200)
  .regex(/^\P{Cc}*$/u);

export const newCategoryShape = z.strictObject({
  name: nameShape,
  parent: z.string().nullish().describe("Without one, the category is a catalog."),
  private: z.boolean().optional().describe("A private category inherits no grants from above."),
});

export const categoryChangeShape = newCategoryShape.partial().extend({
  before: z.string().nullish().describe("The sibling that it will stand in front of, or null for the last place."),
});

export type CategoryChange = z.input<typeof categoryChangeShape>;

export async function createCategory(actor: Actor, input: z.input<typeof newCategoryShape>): Promise<Node> {
  requireRole(actor, "catalog-admin");
  const { name, parent = null, private: isPrivate = false } = parseInput(newCategoryShape, input);
  return changingCatalogs(async () => {
    const above = await requireParent(parent);
    const category = await queryOne<Node>(sql`
      INSERT INTO switchboard.categories (name, parent_id, private, position)
      SELECT ${name}, ${parent}::bigint, ${isPrivate}::boolean, coalesce(max(position) + 1, 0) FROM switchboard.categories
      WHERE ${parent ? sql`parent_id = ${parent}` : sql`parent_id IS NULL`}
      RETURNING id, name, parent_id AS parent, private`);
    await appendEvent(actor, { action: "create", ...eventAbout(category), after: describe(category, above) });
    return category;
  });
}

/** Renames, moves or reorders a category, or marks it private. What is left out stays. */
export async function updateCategory(actor: Actor, id: string, input: CategoryChange): Promise<Node> {
  requireRole(actor, "catalog-admin");
  const change = parseInput(categoryChangeShape, input);
  return changingCatalogs(async () => {
    const tree = await wholeCategoryTree();
    const before = tree.nodes.get(id);
    if (!before) throw notFound();
    const { name = before.name, parent = before.parent, private: isPrivate = before.private } = change;
    const above = await requireParent(parent);
    if (pathTo(tree, parent).includes(before)) throw invalid({ parent: msg("catalogs.errors.cycle") });

    const siblingsOf = (of: string | null): string[] => (tree.children.get(of) ?? []).map((node) => node.id);
    const unplaced = parent === before.parent && (change.before === undefined || change.before === id);
    const order = unplaced ? siblingsOf(parent) : placeBefore(siblingsOf(parent), id, change.before);
    const stays = order.join() === siblingsOf(parent).join();
    const after = { id, name, parent, private: isPrivate };
    const was = {
      ...describe(before, tree.nodes.get(before.parent ?? "")),
      position: siblingsOf(before.parent).indexOf(id) + 1,
    };
    const now = { ...describe(after, above), position: order.indexOf(id) + 1 };
    if (stays && name === before.name && isPrivate === before.private) return before;

    await query(sql`
      UPDATE switchboard.categories SET name = ${name}, parent_id = ${parent}, private = ${isPrivate} WHERE id = ${id}`);
    if (!stays) await storeOrder(order);
    await appendEvent(actor, { action: "update", ...eventAbout(after), before: was, after: now });
    return after;
  });
}

/** One change to the catalogs at a time, so that two moves cannot close a cycle between them. */
export function changingCatalogs<T>(work: () => Promise<T>): Promise<T> {
  return retriedTransaction(async () => {
    await lockUntilCommit("switchboard.catalogs");
    return work();
  });
}

export async function findCategory(id: string): Promise<Node | undefined> {
  if (!isSerialId(id)) return undefined;
  const [category] = await query<Node>(sql`
    SELECT id, name, parent_id AS parent, private FROM switchboard.categories WHERE id = ${id}`);
  return category;
}

export function eventAbout({ id, name }: Node): { entity: string; id: string; title: string } {
  return { entity: "category", id, title: name };
}

/** For the audit log, which keeps the parent's name because the parent may be gone when it is read. */
export function describe(category: Node, parent: Node | undefined): Record<string, unknown> {
  return { name: category.name, parent: parent?.name ?? null, private: category.private };
}

async function requireParent(id: string | null): Promise<Node | undefined> {
  if (id === null) return undefined;
  const parent = await findCategory(id);
  if (!parent) throw invalid({ parent: msg("catalogs.errors.noSuchCategory", { id }) });
  return parent;
}

function placeBefore(siblings: string[], id: string, next: string | null | undefined): string[] {
  const others = siblings.filter((sibling) => sibling !== id);
  const index = next ? others.indexOf(next) : others.length;
  if (index < 0) throw invalid({ before: msg("catalogs.errors.notSibling") });
  return others.toSpliced(index, 0, id);
}

async function storeOrder(ids: string[]): Promise<void> {
  await query(sql`
    UPDATE switchboard.categories c SET position = wanted.place - 1
    FROM unnest(${array(ids, "bigint")}) WITH ORDINALITY wanted(id, place)
    WHERE c.id = wanted.id AND c.position <> wanted.place - 1`);
}
