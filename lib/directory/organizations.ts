import { sql } from "drizzle-orm";
import { query, queryOne } from "@/db/client";
import type { Actor } from "@/lib/access/actor";
import { isAdmin, requireRole } from "@/lib/access/roles";
import { AppError } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";
import {
  createNode,
  deleteNode,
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

export function createOrganization(actor: Actor, input: NewNode): Promise<{ id: string }> {
  return createNode(actor, "organization", input);
}

export function updateOrganization(actor: Actor, id: string, change: NodeChange): Promise<TreeNode> {
  return updateNode(actor, "organization", id, change);
}

/** Only an empty one can go: its records would otherwise be left to administrators alone. */
export function deleteOrganization(actor: Actor, id: string): Promise<void> {
  return deleteNode(actor, "organization", id, async (organization) => {
    // Waits for a record that is being put into it right now.
    await query(sql`SELECT FROM switchboard.organizations WHERE id = ${id} FOR UPDATE`);
    const held = await queryOne<Record<string, number>>(sql`SELECT
      (SELECT count(*)::int FROM switchboard.organizations WHERE parent_id = ${id}) AS children,
      (SELECT count(*)::int FROM switchboard.positions WHERE organization_id = ${id}) AS users,
      (SELECT count(*)::int FROM switchboard.record_organizations WHERE organization_id = ${id}) AS records`);
    if (Object.values(held).some((count) => count > 0)) {
      throw new AppError("conflict", msg("directory.organizationInUse", { name: organization.name, ...held }));
    }
    return {};
  });
}
