import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import { array, containing } from "@/db/sql";
import type { Actor, Named } from "@/lib/access/actor";
import { requireRole } from "@/lib/access/roles";
import { notFound } from "@/lib/errors/app-error";
import type { OpenTree, TreeQuery } from "./browse";
import { branchOf, pathTo, unfold } from "./hierarchy";
import { groupTree } from "./trees";

export const MEMBERS_A_PAGE = 50;

export interface Member {
  id: string;
  name: string;
  displayName: string;
  disabled: boolean;
  direct: boolean;
  /** The subgroups that also make them a member. */
  through: Named[];
}

export interface MemberPage {
  members: Member[];
  total: number;
  page: number;
  hasMore: boolean;
}

/** The tree of groups, each with the number of people in it and in its subgroups. */
export async function browseGroups(actor: Actor, { open, selected }: TreeQuery = {}): Promise<OpenTree> {
  requireRole(actor, "catalog-admin");
  const tree = await groupTree();
  const path = pathTo(tree, selected);
  if (selected !== undefined && path.length === 0) throw notFound();
  const rows = unfold(tree, open ?? path.map(({ id }) => id), selected);
  const pairs = rows.flatMap(({ id }) => branchOf(tree, id).map((group) => [id, group] as const));
  const counts = await query<{ id: string; count: number }>(sql`
    SELECT branch.id, count(DISTINCT m.user_id)::int AS count
    FROM unnest(${array(
      pairs.map(([id]) => id),
      "bigint",
    )}, ${array(
      pairs.map(([, group]) => group),
      "bigint",
    )}) branch(id, group_id)
    JOIN switchboard.memberships m USING (group_id) GROUP BY branch.id`);
  const byId = new Map(counts.map(({ id, count }) => [id, count]));
  return { rows: rows.map((row) => ({ ...row, count: byId.get(row.id) ?? 0, exact: true })), path };
}

/** A group's own members first, then those of its subgroups. */
export async function listMembers(actor: Actor, groupId: string, { q = "", page = 1 } = {}): Promise<MemberPage> {
  requireRole(actor, "catalog-admin");
  const tree = await groupTree();
  if (!tree.nodes.has(groupId)) throw notFound();
  const pattern = containing(q.trim());
  const rows = await query<Member & { total: number }>(sql`
    SELECT u.id, u.name, coalesce(u.display_name, u.name) AS "displayName", u.disabled,
      bool_or(g.id = ${groupId}) AS direct, (count(*) OVER ())::int AS total,
      coalesce(json_agg(json_build_object('id', g.id::text, 'name', g.name) ORDER BY g.name)
        FILTER (WHERE g.id <> ${groupId}), '[]') AS through
    FROM switchboard.memberships m
    JOIN switchboard.users u ON u.id = m.user_id JOIN switchboard.groups g ON g.id = m.group_id
    WHERE m.group_id = ANY(${array(branchOf(tree, groupId), "bigint")})
      AND (u.name ILIKE ${pattern} OR u.display_name ILIKE ${pattern})
    GROUP BY u.id ORDER BY direct DESC, lower(coalesce(u.display_name, u.name)), u.id
    LIMIT ${MEMBERS_A_PAGE} OFFSET ${(page - 1) * MEMBERS_A_PAGE}`);
  const total = rows[0]?.total ?? 0;
  return {
    members: rows.map(({ total: _, ...member }) => member),
    total,
    page,
    hasMore: page * MEMBERS_A_PAGE < total,
  };
}
