import { type SQL, sql } from "drizzle-orm";
import { frequentQuery } from "@/db/client";
import { isSerialId } from "@/db/sql";
import { pickLocale } from "@/lib/i18n/message";
import { singleton } from "@/lib/process/singleton";
import type { Actor, Named, Origin } from "./actor";
import { cascadeGrants, type Heirs, type HeldGrant } from "./cascade";
import { withQueriedAttributes } from "./queried-attributes";

export interface ActorContext extends Origin {
  /** Where to work, if the user holds a position there. Otherwise where they last worked. */
  organizationId?: string | null;
  /** The languages that the browser asks for, used when the user chose none. */
  languages?: string[];
}

type Row = Pick<Actor, "name" | "email" | "roles" | "attributes" | "dataFilters" | "theme" | "organizationTree"> & {
  id: string;
  displayName: string | null;
  locale: string | null;
  organizationId: string | null;
  positions: Named[];
  groups: Named[];
  /** Each as its category, a colon and a bit for each operation. JSON of a thousand grants would take milliseconds. */
  grants: string | null;
  revision: string | null;
  /** Null when the kept tree is still the current one. */
  heirs: Record<string, string[]> | null;
};

const kept = singleton("categoryTree", () => ({
  tree: { revision: null as string | null, heirs: new Map() as Heirs },
}));

/** Reads a user's rights from the live grants, in one statement. A missing or disabled user is nobody. */
export async function loadActor(userId: string, context: ActorContext): Promise<Actor | undefined> {
  if (!isSerialId(userId)) return undefined;
  const { organizationId, languages = [], ...origin } = context;
  let { tree } = kept;
  const [row] = await frequentQuery<Row>(rightsSql(userId, organizationId ?? null, tree.revision));
  if (!row) return undefined;
  if (row.heirs) tree = kept.tree = { revision: row.revision, heirs: new Map(Object.entries(row.heirs)) };
  return withQueriedAttributes({
    ...origin,
    id: row.id,
    name: row.name,
    displayName: row.displayName ?? row.name,
    email: row.email,
    roles: row.roles,
    organization: row.positions.find(({ id }) => id === row.organizationId) ?? null,
    organizationTree: row.organizationTree,
    positions: row.positions,
    groups: row.groups,
    categories: cascadeGrants(row.grants?.split(",").map(readGrant) ?? [], tree.heirs),
    attributes: row.attributes,
    dataFilters: origin.channel === "web" ? row.dataFilters : {},
    locale: pickLocale([row.locale, ...languages]),
    theme: row.theme,
  });
}

function readGrant(text: string): HeldGrant {
  const bits = text.length - 4;
  const has = (bit: number): boolean => text[bits + bit] === "1";
  return { category: text.slice(0, bits - 1), read: has(0), create: has(1), update: has(2), delete: has(3) };
}

function rightsSql(userId: string, organizationId: string | null, keptRevision: string | null): SQL {
  return sql`
    WITH RECURSIVE
      held AS (
        SELECT g.* FROM switchboard.memberships m JOIN switchboard.groups g ON g.id = m.group_id WHERE m.user_id = ${userId}
        UNION SELECT g.* FROM held JOIN switchboard.groups g ON g.id = held.parent_id),
      active AS (
        SELECT p.organization_id AS id FROM switchboard.positions p JOIN switchboard.users u ON u.id = p.user_id
        WHERE p.user_id = ${userId}
        ORDER BY (p.organization_id::text = ${organizationId}) IS NOT TRUE,
          (p.organization_id = u.organization_id) IS NOT TRUE, p.organization_id
        LIMIT 1),
      below AS (SELECT id FROM active UNION SELECT o.id FROM below JOIN switchboard.organizations o ON o.parent_id = below.id)
    SELECT u.id, u.name, u.display_name AS "displayName", u.email, u.roles, u.attributes,
      u.data_filters AS "dataFilters", u.locale, u.theme, tree.revision,
      (SELECT id FROM active) AS "organizationId",
      ARRAY(SELECT id::text FROM below) AS "organizationTree",
      (SELECT coalesce(json_agg(json_build_object('id', o.id::text, 'name', o.name) ORDER BY o.name), '[]')
        FROM switchboard.positions p JOIN switchboard.organizations o ON o.id = p.organization_id
        WHERE p.user_id = u.id) AS positions,
      (SELECT coalesce(json_agg(json_build_object('id', id::text, 'name', name) ORDER BY id), '[]') FROM held) AS groups,
      (SELECT string_agg(concat(category_id, ':', can_read::int, can_create::int, can_update::int, can_delete::int), ','
          ORDER BY category_id)
        FROM switchboard.grants WHERE group_id = ANY(ARRAY(SELECT id FROM held))) AS grants,
      CASE WHEN (tree.revision = ${keptRevision}) IS NOT TRUE THEN (
        SELECT coalesce(json_object_agg(parent_id, children), '{}') FROM (
          SELECT parent_id, array_agg(id::text) AS children FROM switchboard.categories
          WHERE parent_id IS NOT NULL AND NOT private GROUP BY parent_id) families
      ) END AS heirs
    FROM switchboard.users u LEFT JOIN switchboard.category_revision tree ON TRUE
    WHERE u.id = ${userId} AND NOT u.disabled`;
}
