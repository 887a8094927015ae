import { type SQL, sql } from "drizzle-orm";
import { allOf, anyOf, array, column, commas, FALSE, identifier, tableSql } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { accessProfile, allowed, type LinkKind } from "@/lib/access/predicate";
import { isAdmin } from "@/lib/access/roles";
import { entityRowsSql } from "@/lib/access/row-filter-sql";
import { RESTORE_OF } from "@/lib/audit/event";
import { fromWgs84Sql } from "@/lib/geometry/geometry-sql";
import { type Entity, fieldOf } from "@/lib/model/entity";
import { currentModel } from "@/lib/model/model";
import type { Column } from "@/lib/model/tables";
import { columnType } from "@/lib/model/value-sql";

/** Ids that a key's type can hold, since a table may have had another kind of key when an event was written. */
const ID_PATTERNS: Partial<Record<Entity["key"]["type"], string>> = {
  integer: "^-?[0-9]{1,18}$",
  uuid: "^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$",
};

/**
 * The name of the first of these entities, all over one table, through which the actor sees the record of the event `e`.
 * A record that was deleted after the event is judged as it stood when it was deleted, and any other as it stands
 * now. So a new record that takes an old id does not open the old one's history. A restore undoes a deletion.
 */
export function entityShowingSql(actor: Actor, entities: Entity[]): SQL {
  const [first] = entities;
  if (first && showsEverything(actor, first)) return sql`${first.name}::text`;
  return judgedSql(actor, entities, sql`e.record_id`, "e", 0);
}

/** Whether the record of the event `e` is deleted. One that has its id now is another record. */
export function isOfDeletedSql(): SQL {
  return sql`EXISTS (SELECT ${deletionsSql(sql`e.table_id`, sql`e.record_id`, isSince("e"))} OFFSET 0)`;
}

/** `since` is the alias of the event from which to look forward for a deletion. */
function judgedSql(actor: Actor, entities: Entity[], id: SQL, since: string, depth: number): SQL {
  const gone = `gone${depth}`;
  const firstOf = (test: (entity: Entity) => SQL): SQL => {
    const cases = entities.map((entity) => sql`WHEN ${test(entity)} THEN ${entity.name}::text`);
    return sql`CASE ${sql.join(cases, sql` `)} END`;
  };
  // A foreign key deletes children after their parent.
  const together = depth > 0 && sql`d.cause_id = ${column(since, "cause_id")}`;
  const deletions = deletionsSql(sql`${entities[0]?.tableId}`, id, anyOf([isSince(since), together]));
  return sql`(
    SELECT CASE WHEN ${column(gone, "id")} IS NULL THEN ${firstOf((entity) => liveSql(actor, entity, id))}
      ELSE ${firstOf((entity) => deletedSql(actor, entity, gone, depth))} END
    FROM (SELECT) one LEFT JOIN (
      SELECT d.id, d.at, d.cause_id, d.before ${deletions} ORDER BY d.at, d.id LIMIT 1) ${identifier(gone)} ON TRUE)`;
}

/** A record's deletions, as `d`, that no restore has undone. */
function deletionsSql(tableId: SQL, id: SQL, when: SQL): SQL {
  return sql`FROM switchboard.audit_events d
    WHERE d.action = 'delete' AND d.record_id = ${id} AND d.table_id = ${tableId} AND ${when}
      AND (${RESTORE_OF}::text || d.cause_id = (
        SELECT c.cause_id FROM switchboard.audit_events c
        WHERE c.record_id = d.record_id AND c.table_id = d.table_id AND (c.at, c.id) > (d.at, d.id) AND c.action = 'create'
        ORDER BY c.at, c.id LIMIT 1)) IS NOT TRUE`;
}

function isSince(event: string): SQL {
  return sql`(d.at, d.id) >= (${column(event, "at")}, ${column(event, "id")})`;
}

function showsEverything(actor: Actor, entity: Entity): boolean {
  const profile = accessProfile(actor, entity);
  return profile !== undefined && !profile.categories && !profile.organizations && !profile.residual;
}

function liveSql(actor: Actor, entity: Entity, id: SQL): SQL {
  const { type, sqlType, name } = entity.key;
  const pattern = ID_PATTERNS[type === "bigint" ? "integer" : type];
  const typed = sql`${id}::${sql.raw(type === "integer" ? "bigint" : sqlType)}`;
  const key = pattern ? sql`CASE WHEN ${id} ~ ${pattern} THEN ${typed} END` : typed;
  // OFFSET 0 keeps the planner from hashing the whole table to answer for a few events.
  return sql`EXISTS (SELECT FROM ${tableSql(entity.table)} r
    WHERE ${column("r", name)} = ${key} AND ${allowed(actor, entity, "read")} OFFSET 0)`;
}

/** The visibility predicate, asked of the last state that a deletion kept. */
function deletedSql(actor: Actor, entity: Entity, gone: string, depth: number): SQL {
  const profile = accessProfile(actor, entity);
  if (!profile) return FALSE;
  const state = column(gone, "before");
  const linked = (kind: LinkKind, ids: string[]): SQL => sql`${state} -> ${kind}::text ?| ${array(ids)}`;
  const value = (name: string): SQL => sql`(${state} -> 'values' ->> ${name}::text)`;
  const rows = entityRowsSql(actor, entity.rows, "r");
  const cells = entity.table.columns.map((each) => sql`${cellSql(entity, each, state)} AS ${identifier(each.name)}`);
  const rules = [
    profile.categories && linked("categories", profile.categories),
    profile.organizations && linked("organizations", profile.organizations),
    rows && sql`EXISTS (SELECT FROM (SELECT ${commas(cells)}) r WHERE ${rows})`,
  ];
  if (isAdmin(actor)) return allOf(rules);

  const { owner, team, parent: throughParent } = entity.visibility;
  const people = anyOf([
    owner ? sql`lower(${value(owner)}) = lower(${actor.name})` : undefined,
    team && linked("team", actor.id ? [actor.id] : []),
    team === "optional" && sql`${state} -> 'team' = '[]'`,
  ]);
  const parent = entity.parent && currentModel().entities.get(entity.parent.entity);
  const parentSeen =
    throughParent &&
    (parent && entity.parent
      ? sql`${judgedSql(actor, [parent], value(entity.parent.field), gone, depth + 1)} IS NOT NULL`
      : FALSE);
  return allOf([...rules, Boolean(owner || team) && people, parentSeen]);
}

/** A column of the deleted row, from the event's JSON. */
function cellSql(entity: Entity, target: Column, state: SQL): SQL {
  const type = sql.raw(columnType(target));
  const own = entity.geometry?.own;
  if (own?.column === target.name)
    return sql`${fromWgs84Sql(own, sql`ST_GeomFromGeoJSON(${state} ->> 'geometry')`)}::${type}`;
  const field = fieldOf(entity, target.name);
  if (!field) return sql`NULL::${type}`;
  const json = sql`nullif(${state} -> 'values' -> ${field.name}::text, 'null')`;
  const items = sql`ARRAY(SELECT jsonb_array_elements_text(${json}))`;
  const list = field.array ? items : field.multiple && field.type !== "json" && sql`array_to_string(${items}, ',')`;
  if (list) return sql`CASE jsonb_typeof(${json}) WHEN 'array' THEN ${list}::${type} END`;
  return field.type === "json" ? sql`${json}::${type}` : sql`(${json} #>> '{}')::${type}`;
}
