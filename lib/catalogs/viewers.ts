import { type SQL, sql } from "drizzle-orm";
import { query } from "@/db/client";
import { allOf, array } from "@/db/sql";
import type { Actor, Named } from "@/lib/access/actor";
import { entityFor } from "@/lib/access/entities";
import { requireRole } from "@/lib/access/roles";
import type { Entity } from "@/lib/model/entity";
import type { EntityRecord } from "@/lib/model/record";
import { getRecord } from "@/lib/records/read";
import { nameOf, type RecordName, type Verdict, verdictOf } from "./explain";
import { inheritedPart } from "./grant-matrix";
import { readGrants } from "./grants";
import { branchOf, pathTo } from "./hierarchy";
import { loadSubject, type Person, personOf } from "./subject";
import { groupTree, organizationTree, wholeCategoryTree } from "./trees";

const VIEWERS_A_PAGE = 50;
const MOST_ASKED_A_PAGE = 500;

export interface Viewer extends Person, Verdict {
  roles: string[];
  /** Set when they see the record only after switching to this organization. */
  onlyIn: Named | null;
}

export interface Viewers {
  record: RecordName;
  viewers: Viewer[];
  /** Where the next page starts. A page can be short, or empty, and still have one after it. */
  next: number | null;
}

/** Everyone who can see a record, by name. A quick query rules users out, and the predicate decides on the rest. */
export async function listViewers(actor: Actor, entityName: string, id: string, start = 0): Promise<Viewers> {
  requireRole(actor, "catalog-admin");
  const entity = entityFor(actor, entityName);
  const record = await getRecord(actor, entity, id);
  const candidates = await query<{ id: string }>(sql`
    SELECT id FROM switchboard.users u WHERE NOT disabled AND (${hasRoleSql("admin")} OR ${await mightSee(entity, record)})
    ORDER BY lower(coalesce(display_name, name)), id LIMIT ${MOST_ASKED_A_PAGE + 1} OFFSET ${start}`);

  const viewers: Viewer[] = [];
  let asked = 0;
  for (const candidate of candidates) {
    if (viewers.length === VIEWERS_A_PAGE || asked === MOST_ASKED_A_PAGE) break;
    const viewer = await viewerOf(actor, candidate.id, entity, record.id);
    if (viewer) viewers.push(viewer);
    asked += 1;
  }
  return { record: nameOf(entity, record), viewers, next: asked < candidates.length ? start + asked : null };
}

async function viewerOf(actor: Actor, userId: string, entity: Entity, id: string): Promise<Viewer | undefined> {
  const subject = await loadSubject(actor, userId);
  if (!subject) return undefined;
  const elsewhere = subject.positions.filter((position) => position.id !== subject.organization?.id);
  for (const onlyIn of [null, ...elsewhere]) {
    const working = onlyIn ? await loadSubject(actor, userId, onlyIn.id) : subject;
    const verdict = working && (await verdictOf(working, entity, id));
    if (verdict?.read) return { ...personOf(subject), ...verdict, roles: subject.roles, onlyIn };
  }
  return undefined;
}

/** A condition on the user `u` that everyone who sees the record meets. */
async function mightSee({ visibility }: Entity, record: EntityRecord): Promise<SQL> {
  const { categories, organizations, owner, team } = visibility;
  // An owner in a hidden field is unknown here, and then rules nobody out.
  const ownerKnown = !owner || Object.hasOwn(record.values, owner);
  const personal = ownerKnown && (team === "optional" ? record.team.length > 0 : Boolean(owner || team));
  return allOf([
    categories &&
      sql`${hasRoleSql("catalog-admin")} OR u.id IN (SELECT user_id FROM switchboard.memberships
      WHERE group_id = ANY(${array(await grantedGroups(record.categories), "bigint")}))`,
    organizations &&
      sql`u.id IN (SELECT user_id FROM switchboard.positions
      WHERE organization_id = ANY(${array(await withThoseAbove(record.organizations), "bigint")}))`,
    personal &&
      sql`u.id = ANY(${array(record.team, "bigint")}) OR lower(u.name) = lower(${String(record.values[owner ?? ""] ?? "")})`,
  ]);
}

function hasRoleSql(role: string): SQL {
  return sql`${role} = ANY(lower(u.roles::text)::text[])`;
}

async function grantedGroups(categoryIds: string[]): Promise<string[]> {
  const [categories, groups] = [await wholeCategoryTree(), await groupTree()];
  const reaching = categoryIds.flatMap((id) => inheritedPart(pathTo(categories, id)));
  const grants = await readGrants({ categories: reaching.map(({ id }) => id) });
  return [...new Set(grants.filter((grant) => grant.read).flatMap((grant) => branchOf(groups, grant.group)))];
}

async function withThoseAbove(organizationIds: string[]): Promise<string[]> {
  const organizations = await organizationTree();
  return organizationIds.flatMap((id) => pathTo(organizations, id)).map(({ id }) => id);
}
