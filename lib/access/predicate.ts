import { type SQL, sql } from "drizzle-orm";
import { allOf, anyOf, array, column, FALSE, identifier, tableSql } from "@/db/sql";
import { type Entity, fieldOf } from "@/lib/model/entity";
import { currentModel } from "@/lib/model/model";
import type { Actor, Operation } from "./actor";
import { mayOpen } from "./entities";
import { isAdmin, isPermitted, managesCatalogs } from "./roles";
import { entityRowsSql } from "./row-filter-sql";

export type RecordOperation = Exclude<Operation, "create">;

/** The predicate in parts, for an index that holds category and organization ids itself. All parts must hold. */
export interface AccessProfile {
  /** The record must be in one of these. Undefined: categories do not matter. */
  categories: string[] | undefined;
  /** The record must belong to one of these. Undefined: organizations do not matter. */
  organizations: string[] | undefined;
  /** What is left, as a condition on the table's row. */
  residual: SQL | undefined;
  /** Every record without a team passes the residual. */
  residualOnlyWithTeam: boolean;
}

/** How a query reaches its rows. It changes the plan, never the answer. */
export interface Reach {
  /** They are few, and chosen by their keys. Each is then tested by itself, however many grants the actor has. */
  byKey?: boolean;
}

/** The one visibility predicate: a condition on the row of `entity.table` under `alias`. */
export function allowed(actor: Actor, entity: Entity, operation: RecordOperation, alias = "r", reach?: Reach): SQL {
  const profile = accessProfile(actor, entity, operation, alias, reach);
  if (!profile) return FALSE;
  const { categories, organizations, residual } = profile;
  return allOf([
    categories && linkedTo(entity, alias, "categories", categories, reach),
    organizations && linkedTo(entity, alias, "organizations", organizations, reach),
    residual,
  ]);
}

/** Undefined when no record at all is allowed. */
export function accessProfile(
  actor: Actor,
  entity: Entity,
  operation: RecordOperation = "read",
  alias = "r",
  reach?: Reach,
): AccessProfile | undefined {
  if (!mayOpen(actor, entity) || (operation !== "read" && !isPermitted(actor, entity.allow[operation])))
    return undefined;
  const { visibility } = entity;
  const categories = visibility.categories && !managesCatalogs(actor) ? actor.categories[operation] : undefined;
  const organizations = visibility.organizations && !isAdmin(actor) ? workplaces(actor, entity) : undefined;
  if (categories?.length === 0 || organizations?.length === 0) return undefined;
  const rest = [
    entityRowsSql(actor, entity.rows, alias),
    peopleRule(actor, entity, alias),
    parentRule(actor, entity, alias, reach),
  ];
  const [rows, people, parent] = rest;
  const residualOnlyWithTeam = Boolean(people) && visibility.team === "optional" && !rows && !parent;
  return { categories, organizations, residual: rest.some(Boolean) ? allOf(rest) : undefined, residualOnlyWithTeam };
}

export const LINKS = {
  categories: { table: sql`switchboard.record_categories`, target: sql`category_id` },
  organizations: { table: sql`switchboard.record_organizations`, target: sql`organization_id` },
  team: { table: sql`switchboard.record_teams`, target: sql`user_id` },
} as const;

const LONG_LIST = 1000;

export type LinkKind = keyof typeof LINKS;

/** Whether the row is linked to one of `ids`, or without them, to anything of that kind. */
export function linkedTo(
  entity: Entity,
  alias: string,
  kind: LinkKind,
  ids?: readonly string[],
  { byKey }: Reach = {},
): SQL {
  const { table, target } = LINKS[kind];
  const test = ids && sql`_link.${target} = ANY(${array(ids, "bigint")})`;
  // The planner weighs each element of a list that it can see, which for a long one costs more than the query.
  const among = ids && (byKey || ids.length > LONG_LIST ? sql` AND coalesce(${test}, FALSE)` : sql` AND ${test}`);
  return sql`EXISTS (SELECT FROM ${table} _link
    WHERE _link.table_id = ${entity.tableId} AND _link.record_id = ${column(alias, entity.key.name)}::text${among}
    ${byKey ? sql`OFFSET 0` : undefined})`;
}

function workplaces({ organization, organizationTree }: Actor, entity: Entity): string[] {
  if (!organization) return [];
  return entity.visibility.organizations === "below" ? organizationTree : [organization.id];
}

function peopleRule(actor: Actor, entity: Entity, alias: string): SQL | undefined {
  const { owner, team } = entity.visibility;
  if (isAdmin(actor) || (!owner && !team)) return undefined;
  const isOwner = owner ? sql`lower(${column(alias, owner)}::text) = lower(${actor.name})` : undefined;
  if (team !== "optional") return anyOf([isOwner, team && linkedTo(entity, alias, "team", actor.id ? [actor.id] : [])]);
  // One anti-join, which the planner handles far better than "no team, or in the team".
  return sql`NOT EXISTS (SELECT FROM switchboard.record_teams _team
    WHERE _team.table_id = ${entity.tableId} AND _team.record_id = ${column(alias, entity.key.name)}::text
      AND ${anyOf([isOwner])} IS NOT TRUE
      AND NOT EXISTS (SELECT FROM switchboard.record_teams _own
        WHERE _own.table_id = _team.table_id AND _own.record_id = _team.record_id AND _own.user_id = ${actor.id}))`;
}

function parentRule(actor: Actor, entity: Entity, alias: string, reach?: Reach): SQL | undefined {
  if (!entity.visibility.parent || isAdmin(actor)) return undefined;
  const parent = entity.parent && currentModel().entities.get(entity.parent.entity);
  const field = entity.parent && fieldOf(entity, entity.parent.field);
  if (!parent || !field) return FALSE;
  const parentAlias = `${alias}_parent`;
  const cast = sql.raw(field.type === parent.key.type ? "" : "::text");
  return sql`EXISTS (SELECT FROM ${tableSql(parent.table)} ${identifier(parentAlias)}
    WHERE ${column(parentAlias, parent.key.name)}${cast} = ${column(alias, field.name)}${cast}
      AND ${allowed(actor, parent, "read", parentAlias, reach)})`;
}
