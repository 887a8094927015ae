import { sql } from "drizzle-orm";
import { z } from "zod";
import { query } from "@/db/client";
import { array, isSerialId } from "@/db/sql";
import { type Actor, type Named, type Operation, OPERATIONS } from "@/lib/access/actor";
import { requireRole } from "@/lib/access/roles";
import { appendEvent } from "@/lib/audit/append";
import { notFound } from "@/lib/errors/app-error";
import { parseInput } from "@/lib/errors/parse-input";
import { changingCatalogs, findCategory } from "./categories";

export const rightsShape = z.strictObject({
  read: z.boolean(),
  create: z.boolean().default(false),
  update: z.boolean().default(false),
  delete: z.boolean().default(false),
});

export type Rights = Record<Operation, boolean>;
export type Grant = { category: string; group: string } & Rights;

/** Replaces what a group is granted on a category. A grant of nothing is no grant. */
export async function setGrant(
  actor: Actor,
  categoryId: string,
  groupId: string,
  input: z.input<typeof rightsShape>,
): Promise<Rights> {
  requireRole(actor, "catalog-admin");
  const rights = parseInput(rightsShape, input);
  return changingCatalogs(async () => {
    const [category, group] = [await findCategory(categoryId), await lockGroup(groupId)];
    if (!category || !group) throw notFound();
    const [before] = await readGrants({ categories: [categoryId], groups: [groupId] });
    if (OPERATIONS.every((operation) => rights[operation] === (before?.[operation] ?? false))) return rights;

    const after = OPERATIONS.some((operation) => rights[operation]) ? rights : undefined;
    await query(sql`DELETE FROM switchboard.grants WHERE category_id = ${categoryId} AND group_id = ${groupId}`);
    if (after) {
      await query(sql`
        INSERT INTO switchboard.grants (category_id, group_id, can_read, can_create, can_update, can_delete)
        VALUES (${categoryId}, ${groupId}, ${after.read}, ${after.create}, ${after.update}, ${after.delete})`);
    }
    const describe = (held: Rights | undefined): Record<string, unknown> | undefined =>
      held && { group: group.name, ...rightsOf(held) };
    await appendEvent(actor, {
      action: !before ? "create" : after ? "update" : "delete",
      entity: "grant",
      id: `${categoryId}:${groupId}`,
      title: category.name,
      before: describe(before),
      after: describe(after),
    });
    return rights;
  });
}

export async function removeGrant(actor: Actor, categoryId: string, groupId: string): Promise<void> {
  await setGrant(actor, categoryId, groupId, { read: false });
}

/** The stored grants, all of them unless narrowed. The caller checks the right. */
export function readGrants(
  among: { categories?: readonly string[]; groups?: readonly string[] } = {},
): Promise<Grant[]> {
  return query<Grant>(sql`
    SELECT category_id AS category, group_id AS "group",
      can_read AS read, can_create AS "create", can_update AS update, can_delete AS delete
    FROM switchboard.grants WHERE TRUE
      ${among.categories && sql`AND category_id = ANY(${array(among.categories, "bigint")})`}
      ${among.groups && sql`AND group_id = ANY(${array(among.groups, "bigint")})`}
    ORDER BY category_id, group_id`);
}

export function rightsOf({ read, create, update, delete: remove }: Rights): Rights {
  return { read, create, update, delete: remove };
}

async function lockGroup(id: string): Promise<Named | undefined> {
  if (!isSerialId(id)) return undefined;
  const [group] = await query<Named>(sql`SELECT id, name FROM switchboard.groups WHERE id = ${id} FOR KEY SHARE`);
  return group;
}
