import { type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { query, queryOne } from "@/db/client";
import { array, isSerialId } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { requireRole } from "@/lib/access/roles";
import { appendEvent, organizationsOfGroup } from "@/lib/audit/append";
import { invalid, notFound } from "@/lib/errors/app-error";
import { parseInput } from "@/lib/errors/parse-input";
import { msg } from "@/lib/i18n/message";
import { changeDirectory } from "./lock";
import { idShape, lineShape } from "./shapes";

/** Groups and organizations are both trees of named nodes. */
export type TreeKind = "group" | "organization";

export const newNodeShape = z.object({ name: lineShape(200).min(1), parent: idShape.nullish() });
export const nodeChangeShape = newNodeShape.partial();
export const nodeShape = z.object({ id: z.string(), name: z.string(), parent: z.string().nullable() });
export const listedNodeShape = nodeShape.extend({
  path: z.array(z.string()).describe("The names above it, from the top."),
});

export type NewNode = z.input<typeof newNodeShape>;
export type NodeChange = z.input<typeof nodeChangeShape>;
export type TreeNode = z.output<typeof nodeShape>;
export type ListedNode = z.output<typeof listedNodeShape>;

const MANAGED_BY = { group: "catalog-admin", organization: "admin" } as const;

export async function createNode(actor: Actor, kind: TreeKind, input: NewNode): Promise<{ id: string }> {
  requireRole(actor, MANAGED_BY[kind]);
  const { name, parent } = parseInput(newNodeShape, input);
  return changeDirectory(async () => {
    const [above] = await requireNodes(kind, parent ? [parent] : [], "parent");
    const { id } = await queryOne<{ id: string }>(sql`
      INSERT INTO ${tableOf(kind)} (name, parent_id) VALUES (${name}, ${above?.id ?? null}) RETURNING id`);
    await appendEvent(actor, {
      action: "create",
      entity: kind,
      id,
      title: name,
      after: { name, parent: above?.name ?? null },
    });
    return { id };
  });
}

/** Renames or moves a node. A `parent` of null moves it to the top. */
export async function updateNode(actor: Actor, kind: TreeKind, id: string, input: NodeChange): Promise<TreeNode> {
  requireRole(actor, MANAGED_BY[kind]);
  const change = parseInput(nodeChangeShape, input);
  return changeDirectory(async () => {
    const before = await getNode(kind, id);
    const after = {
      id,
      name: change.name ?? before.name,
      parent: change.parent === undefined ? before.parent : change.parent || null,
    };
    if (after.name === before.name && after.parent === before.parent) return before;
    await requireNodes(kind, after.parent ? [after.parent] : [], "parent");
    if (after.parent && (await isWithin(kind, after.parent, id))) throw invalid({ parent: msg("directory.cycle") });
    const [was, is] = [await describeNode(kind, before), await describeNode(kind, after)];
    await query(sql`UPDATE ${tableOf(kind)} SET name = ${after.name}, parent_id = ${after.parent} WHERE id = ${id}`);
    await appendEvent(actor, { action: "update", entity: kind, id, title: after.name, before: was, after: is });
    return after;
  });
}

/** Deletes a node once `release` has dealt with what it holds. What that returns is kept in the audit event. */
export async function deleteNode(
  actor: Actor,
  kind: TreeKind,
  id: string,
  release: (node: TreeNode) => Promise<Record<string, unknown>>,
): Promise<void> {
  requireRole(actor, MANAGED_BY[kind]);
  await changeDirectory(async () => {
    const node = await getNode(kind, id);
    const organizations = kind === "group" ? await organizationsOfGroup(id) : [node.parent ?? []].flat();
    const before = { ...(await describeNode(kind, node)), ...(await release(node)) };
    await query(sql`DELETE FROM ${tableOf(kind)} WHERE id = ${id}`);
    await appendEvent(actor, { action: "delete", entity: kind, id, title: node.name, before, organizations });
  });
}

export async function getNode(kind: TreeKind, id: string): Promise<TreeNode> {
  const [node] = await findNodes(kind, [id]);
  if (!node) throw notFound();
  return node;
}

/** The nodes of these ids. One that is missing is an error in the input's `field`. */
export async function requireNodes(kind: TreeKind, ids: string[], field: string): Promise<TreeNode[]> {
  const nodes = await findNodes(kind, ids);
  const missing = ids.find((id) => !nodes.some((node) => node.id === id));
  if (missing !== undefined) throw invalid({ [field]: msg(`directory.unknown.${kind}`, { id: missing }) });
  return nodes;
}

/** Every node, each followed by those under it, and siblings by name. */
export function listNodes(kind: TreeKind): Promise<ListedNode[]> {
  return query<ListedNode>(sql`
    WITH RECURSIVE tree AS (
      SELECT id, name, parent_id, ARRAY[]::text[] AS path, ARRAY[lower(name), id::text] AS place
      FROM ${tableOf(kind)} WHERE parent_id IS NULL
      UNION ALL SELECT n.id, n.name, n.parent_id, tree.path || tree.name, tree.place || ARRAY[lower(n.name), n.id::text]
      FROM tree JOIN ${tableOf(kind)} n ON n.parent_id = tree.id)
    SELECT id, name, parent_id AS parent, path FROM tree ORDER BY place`);
}

/** A node as the audit log shows it. */
async function describeNode(kind: TreeKind, { name, parent }: TreeNode): Promise<Record<string, unknown>> {
  return { name, parent: parent && (await getNode(kind, parent)).name };
}

function findNodes(kind: TreeKind, ids: string[]): Promise<TreeNode[]> {
  if (ids.length === 0) return Promise.resolve([]);
  return query<TreeNode>(sql`
    SELECT id, name, parent_id AS parent FROM ${tableOf(kind)} WHERE id = ANY(${array(ids.filter(isSerialId), "bigint")})`);
}

async function isWithin(kind: TreeKind, id: string, ancestorId: string): Promise<boolean> {
  const rows = await query(sql`
    WITH RECURSIVE above AS (
      SELECT ${id}::bigint AS id UNION SELECT n.parent_id FROM above JOIN ${tableOf(kind)} n USING (id))
    SELECT FROM above WHERE id = ${ancestorId}`);
  return rows.length > 0;
}

function tableOf(kind: TreeKind): SQL {
  return kind === "group" ? sql`switchboard.groups` : sql`switchboard.organizations`;
}
