import { type SQL, sql } from "drizzle-orm";
import { queryOne } from "@/db/client";
import { allOf, array, column, tableSql } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { conditionSql } from "@/lib/access/condition-sql";
import { entitiesFor } from "@/lib/access/entities";
import { allowed } from "@/lib/access/predicate";
import type { Field } from "@/lib/fields/field";
import type { Entity } from "@/lib/model/entity";
import { currentModel } from "@/lib/model/model";
import { tableIdOf } from "@/lib/model/tables";
import { hasIdSql } from "@/lib/model/value-sql";
import { titlesOf } from "@/lib/options/labels";

export interface Dependent {
  entity: string;
  label: string;
  field: string;
  count: number;
  /** What a deletion does to them. `orphan`: no constraint guards the reference, so it then names nothing. */
  effect: "delete" | "refuse" | "clear" | "orphan";
}

export interface Dependents {
  /** Of the first few records that were asked about. */
  titles: string[];
  records: Dependent[];
  files: number;
}

const TITLES_GIVEN = 5;
const EFFECTS = { cascade: "delete", refuse: "refuse", clear: "clear" } as const;

/** What deleting these records would touch. It counts only records that the actor may see. */
export async function dependentsOf(actor: Actor, entity: Entity, given: string[]): Promise<Dependents> {
  const titles = await titlesOf(actor, entity, given);
  const ids = [...titles.keys()];
  const records: Dependent[] = [];
  for (const other of entitiesFor(actor).filter(({ base }) => !base)) {
    for (const field of other.fields.filter((each) => refersTo(each, entity))) {
      const refers = conditionSql(column("r", field.name), { ...field, operator: "in", values: ids });
      const spared = other.tableId === entity.tableId && sql`NOT ${hasIdSql(other, ids)}`;
      const count = await countOf(
        sql`${tableSql(other.table)} r WHERE ${allOf([refers, spared, allowed(actor, other, "read")])}`,
      );
      const effect = effectOn(other, field, entity);
      if (count > 0) records.push({ entity: other.name, label: other.label, field: field.name, count, effect });
    }
  }
  const files = await countOf(sql`switchboard.files
    WHERE table_id = ${entity.tableId} AND record_id = ANY(${array(ids)}) AND state = 'live' AND retired_version IS NULL`);
  return { titles: [...titles.values()].slice(0, TITLES_GIVEN), records, files };
}

function refersTo({ reference, formOnly }: Field, { tableId }: Entity): boolean {
  return !formOnly && currentModel().entities.get(reference ?? "")?.tableId === tableId;
}

function effectOn(other: Entity, field: Field, entity: Entity): Dependent["effect"] {
  if (other.parent?.field === field.name) return "delete";
  const target = other.writeTable.constraints.find(
    (each) => each.target && tableIdOf(each.target) === entity.tableId && each.columns.includes(field.name),
  )?.target;
  return target ? EFFECTS[target.onDelete] : "orphan";
}

async function countOf(rows: SQL): Promise<number> {
  return (await queryOne<{ count: number }>(sql`SELECT count(*)::int AS count FROM ${rows}`)).count;
}
