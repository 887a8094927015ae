import { type SQL, sql } from "drizzle-orm";
import { array, column, tableSql } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { findEntityFor } from "@/lib/access/entities";
import { allowed } from "@/lib/access/predicate";
import { AppError } from "@/lib/errors/app-error";
import type { Field } from "@/lib/fields/field";
import { msg } from "@/lib/i18n/message";
import { type Entity, shownFields } from "@/lib/model/entity";
import { optionRowsSql } from "@/lib/options/check-choices";
import { titleSql } from "@/lib/options/labels";

/** Long texts are sorted by their beginning, since the sort value travels in the cursor. */
const SORTED_LENGTH = 200;

export interface Order {
  value: SQL;
  falling: boolean;
  nullable: boolean;
  isKey: boolean;
  isHidden: boolean;
}

export function orderOf(actor: Actor, entity: Entity, sort = entity.key.name, asShown = false): Order {
  const name = sort.replace(/^-/, "");
  // The configured order may rest on a hidden column, but nobody can choose one.
  const field = (sort === entity.grid.sort ? entity.fields : shownFields(entity)).find((each) => each.name === name);
  if (!field || field.formOnly) {
    throw new AppError("bad_request", msg("errors.invalid"), { fields: { sort: msg("errors.unknownField") } });
  }
  const isKey = field.name === entity.key.name;
  const shown = asShown && !isKey && !field.multiple ? shownValueSql(actor, field) : undefined;
  const nullable = entity.table.columns.find((each) => each.name === name)?.nullable ?? true;
  return {
    value: shown ?? valueSql(field),
    falling: name !== sort,
    nullable: nullable || Boolean(shown),
    isKey,
    isHidden: !shownFields(entity).includes(field),
  };
}

/** Whether the record under `alias` is the one that a reference field of `r` names. */
export function referredSql(field: Field, target: Entity, alias: string): SQL {
  const cast = sql.raw(field.type === target.key.type ? "" : "::text");
  return sql`${column(alias, target.key.name)}${cast} = ${column("r", field.name)}${cast}`;
}

function valueSql(field: Field): SQL {
  const stored = column("r", field.name);
  if (field.control === "textarea" || field.control === "markdown") {
    return sql`left(${stored}::text, ${sql.raw(String(SORTED_LENGTH))})`;
  }
  return field.array || field.type === "json" || field.type === "text" ? sql`${stored}::text` : stored;
}

function shownValueSql(actor: Actor, field: Field): SQL | undefined {
  const stored = sql`${column("r", field.name)}::text`;
  const { reference, optionQuery, options } = field;
  const target = reference ? findEntityFor(actor, reference) : undefined;
  if (target) {
    return sql`(SELECT ${titleSql(target, "_named")} FROM ${tableSql(target.table)} _named
      WHERE ${referredSql(field, target, "_named")} AND ${allowed(actor, target, "read", "_named")} LIMIT 1)`;
  }
  if (optionQuery) {
    const [value, label] = [optionQuery.valueColumn, optionQuery.labelColumn].map((at) => sql.raw(`o.c${at}::text`));
    // One map for the whole statement, rather than a search of the list for each row.
    return sql`coalesce((SELECT jsonb_object_agg(${value}, ${label}) FROM ${optionRowsSql(actor, optionQuery)}
      WHERE ${value} IS NOT NULL) ->> ${stored}, ${stored})`;
  }
  const place = options && sql`array_position(${array(options.map((option) => option.value))}, ${stored})`;
  return place && sql`coalesce(lpad(${place}::text, 6, '0'), 'z' || ${stored})`;
}
