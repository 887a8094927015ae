import { eq, sql } from "drizzle-orm";
import { db, query, queryOne } from "@/db/client";
import { organizations } from "@/db/schema/directory";
import type { Actor } from "@/lib/access/actor";
import { isAdmin, requireRole } from "@/lib/access/roles";
import { appendEvent } from "@/lib/audit/append";
import { AppError } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";
import { changeDirectory } from "./lock";
import {
  createNode,
  describeNode,
  getNode,
  type ListedNode,
  listNodes,
  type NewNode,
  type NodeChange,
  type TreeNode,
  updateNode,
} from "./tree";

export interface OrganizationUse extends ListedNode {
  users: number;
  records: number;
}

/** All for an administrator. Others get those they hold a position in, and those under the one they work in. */
export async function listOrganizations(actor: Actor): Promise<ListedNode[]> {
  const known = new Set([...actor.organizationTree, ...actor.positions.map(({ id }) => id)]);
  return (await listNodes("organization")).filter(({ id }) => isAdmin(actor) || known.has(id));
}

/** Every organization with the number of its own users and records. */
export async function listOrganizationUse(actor: Actor): Promise<OrganizationUse[]> {
  requireRole(actor, "admin");
  const counts = await query<{ id: string; users: number; records: number }>(sql`
    SELECT o.id,
      (SELECT count(*)::int FROM switchboard.positions WHERE organization_id = o.id) AS users,
      (SELECT count(*)::int FROM switchboard.record_organizations WHERE organization_id = o.id) AS records
    FROM switchboard.organizations o`);
  const byId = new Map(counts.map((row) => [row.id, row]));
  return (await listNodes("organization")).map((node) => ({ users: 0, records: 0, ...byId.get(node.id), ...node }));
}

export async function createOrganization(actor: Actor, input: NewNode): Promise<{ id: string }> {
  requireRole(actor, "admin");
  return createNode(actor, "organization", input);
}

export async function updateOrganization(actor: Actor, id: string, change: NodeChange): Promise<TreeNode> {
  requireRole(actor, "admin");
  return updateNode(actor, "organization", id, change);
}

/** Only an empty one can go: its records would otherwise be left to administrators alone. */
export async function deleteOrganization(actor: Actor, id: string): Promise<void> {
  requireRole(actor, "admin");
  await changeDirectory(async () => {
    const organization = await getNode("organization", id);
    // Waits for a record that is being put into it right now.
    await query(sql`SELECT FROM switchboard.organizations WHERE id = ${id} FOR UPDATE`);
    const held = await queryOne<Record<string, number>>(sql`SELECT
      (SELECT count(*)::int FROM switchboard.organizations WHERE parent_id = ${id}) AS children,
      (SELECT count(*)::int FROM switchboard.positions WHERE organization_id = ${id}) AS users,
      (SELECT count(*)::int FROM switchboard.record_organizations WHERE organization_id = ${id}) AS records`);
    if (Object.values(held).some((count) => count > 0)) {
      throw new AppError("conflict", msg("directory.organizationInUse", { name: organization.name, ...held }));
    }
    const before = await describeNode("organization", organization);
    await db.delete(organizations).where(eq(organizations.id, id));
    await appendEvent(actor, { action: "delete", entity: "organization", id, title: organization.name, before });
  });
}
