import { and, eq, sql } from "drizzle-orm";
import { db, query, queryOne } from "@/db/client";
import { groups, memberships } from "@/db/schema/directory";
import type { Actor, Named } from "@/lib/access/actor";
import { requireRole } from "@/lib/access/roles";
import { changeDirectory } from "./lock";
import { auditUserChange, loadUser } from "./stored-user";
import {
  createNode,
  deleteNode,
  getNode,
  type ListedNode,
  listNodes,
  type NewNode,
  type NodeChange,
  type TreeNode,
  updateNode,
} from "./tree";

export async function listGroups(actor: Actor): Promise<ListedNode[]> {
  requireRole(actor, "catalog-admin");
  return listNodes("group");
}

/** A group with its direct members. */
export async function getGroup(actor: Actor, id: string): Promise<TreeNode & { members: Named[] }> {
  requireRole(actor, "catalog-admin");
  const group = await getNode("group", id);
  const members = await query<Named>(sql`
    SELECT u.id, u.name FROM switchboard.memberships m JOIN switchboard.users u ON u.id = m.user_id
    WHERE m.group_id = ${id} ORDER BY lower(u.name)`);
  return { ...group, members };
}

export function createGroup(actor: Actor, input: NewNode): Promise<{ id: string }> {
  return createNode(actor, "group", input);
}

export function updateGroup(actor: Actor, id: string, change: NodeChange): Promise<TreeNode> {
  return updateNode(actor, "group", id, change);
}

/** Its memberships and grants go with it. The groups inside it move up one level. */
export function deleteGroup(actor: Actor, id: string): Promise<void> {
  return deleteNode(actor, "group", id, async (group) => {
    const { members } = await getGroup(actor, id);
    const lost = await queryOne(sql`SELECT
      ARRAY(SELECT c.name FROM switchboard.grants g JOIN switchboard.categories c ON c.id = g.category_id
        WHERE g.group_id = ${id} ORDER BY c.name) AS grants,
      ARRAY(SELECT name FROM switchboard.groups WHERE parent_id = ${id} ORDER BY name) AS groups`);
    await db.update(groups).set({ parentId: group.parent }).where(eq(groups.parentId, id));
    return { members: members.map(({ name }) => name), ...lost };
  });
}

export function addMember(actor: Actor, groupId: string, userId: string): Promise<void> {
  return changeMembership(actor, groupId, userId, () =>
    db.insert(memberships).values({ groupId, userId }).onConflictDoNothing(),
  );
}

export function removeMember(actor: Actor, groupId: string, userId: string): Promise<void> {
  return changeMembership(actor, groupId, userId, () =>
    db.delete(memberships).where(and(eq(memberships.groupId, groupId), eq(memberships.userId, userId))),
  );
}

/** Audited as a change to the user, so that one history shows all the access that they were given. */
async function changeMembership(
  actor: Actor,
  groupId: string,
  userId: string,
  write: () => Promise<unknown>,
): Promise<void> {
  requireRole(actor, "catalog-admin");
  await changeDirectory(async () => {
    await getNode("group", groupId);
    const before = await loadUser(userId);
    await write();
    await auditUserChange(actor, before, await loadUser(userId));
  });
}
