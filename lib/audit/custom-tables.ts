import { type SQL, sql } from "drizzle-orm";
import { lockUntilCommit, query } from "@/db/client";
import { databaseFault } from "@/db/errors";
import { commas, identifier, jsonb, tableSql } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { silentReport } from "@/lib/config/report";
import { readSection } from "@/lib/config/section";
import { AppError } from "@/lib/errors/app-error";
import { type Field, type FieldValue, formulaIn } from "@/lib/fields/field";
import { evaluate, type FormulaContext } from "@/lib/formulas/formulas";
import { measureGeometries } from "@/lib/geometry/measures";
import { msg } from "@/lib/i18n/message";
import type { Entity } from "@/lib/model/entity";
import { isGeometryColumn } from "@/lib/model/geometry-column";
import { currentModel } from "@/lib/model/model";
import type { EntityRecord, RecordChange } from "@/lib/model/record";
import { type Column, findColumn, findNamed, findTable, type Table, tableIdOf } from "@/lib/model/tables";
import { columnText, columnType } from "@/lib/model/value-sql";
import { auditSection, type CustomTable } from "./section";

type Source = CustomTable["columns"][string];

const MEASURES = ["geometry", "count", "area", "length"];

/** Adds a row for each change to the site's own audit tables. If one refuses it, the edit fails too. */
export async function fillCustomTables(actor: Actor, entity: Entity, changes: RecordChange[]): Promise<void> {
  for (const custom of Object.values(readSection(auditSection).tables)) {
    if (!custom.entity.some((name) => name === entity.name || name === entity.base)) continue;
    const wanted = changes.filter((change) => custom.on.includes(change.action));
    if (wanted.length > 0) await insertRows(actor, entity, custom, wanted);
  }
}

async function insertRows(actor: Actor, entity: Entity, custom: CustomTable, changes: RecordChange[]): Promise<void> {
  const refusal = (reason: string): AppError =>
    new AppError("invalid", msg("audit.errors.customTable", { table: custom.table, reason }));
  const table = findTable(currentModel().tables, custom.table, silentReport());
  if (!table) throw refusal("no such table");
  const cells = Object.entries(custom.columns).flatMap(([name, source]) => {
    const column = findColumn(table, name, silentReport());
    if (!column) throw refusal(`no column "${name}"`);
    return formulaIn(source) === "auto" ? [] : [{ column, source, formula: formulaIn(source) }];
  });
  const records = changes.map((change) => (change.after ?? change.before) as EntityRecord);
  const measures = cells.some(({ formula }) => formula && MEASURES.includes(formula))
    ? await measureGeometries(records.map((record) => record.geometry))
    : [];
  const rows = changes.map((change, at) => {
    const parentId = entity.parent && String(records[at]?.values[entity.parent.field]);
    const context = { actor, entity, operation: change.action, id: change.id, parentId, measures: measures[at] };
    return cells.map(({ column, source }) => cellText(column, source, change, context));
  });
  if (cells.some(({ formula }) => formula === "nextval"))
    await lockUntilCommit(`switchboard.audit:${tableIdOf(table)}`);
  const values = cells.map(({ column, formula }, at) =>
    formula === "nextval" ? nextSql(table, column) : cellSql(column, at),
  );
  await query(sql`
    INSERT INTO ${tableSql(table)} (${commas(cells.map(({ column }) => identifier(column.name)))})
    SELECT ${commas(values)} FROM jsonb_array_elements(${jsonb(rows)}) WITH ORDINALITY given(cells, n) ORDER BY given.n`).catch(
    (error: unknown) => {
      const fault = databaseFault(error);
      throw fault && /^(2[23]|42501)/.test(fault.code) ? refusal(fault.message) : error;
    },
  );
}

function cellText(column: Column, source: Source, change: RecordChange, context: FormulaContext): string | null {
  const target = fieldFor(column);
  if (typeof source !== "object") return columnText(target, evaluate(source, target, context) ?? null);
  const values =
    "field" in source ? { ...(change.after ?? change.before)?.values, ...change.parameters } : change.before?.values;
  const field = findNamed(context.entity.fields, "field" in source ? source.field : source.before);
  const value: FieldValue = (field && values?.[field.name]) ?? null;
  const asJson = field?.type === "json" && !field.multiple;
  return columnText(asJson ? { ...target, type: "json" } : { ...target, multiple: Array.isArray(value) }, value);
}

/** A geometry column takes the WKT of `geometry()`, in its own projection. */
function cellSql(column: Column, at: number): SQL {
  const text = sql.raw(`(given.cells ->> ${at})`);
  if (!isGeometryColumn(column)) return sql`${text}::${sql.raw(columnType(column))}`;
  const srid = Number(/,(\d+)\)/.exec(column.declaredType)?.[1] ?? 4326);
  return sql`ST_Transform(ST_GeomFromText(${text}, 4326), ${srid}::int)`;
}

function nextSql(table: Table, column: Column): SQL {
  return sql`(SELECT coalesce(max(${identifier(column.name)}), 0) FROM ${tableSql(table)}) + given.n`;
}

/** A column as a field without rules, for formulas to fit their values to. */
function fieldFor({ name, type = "text", sqlType, array }: Column): Field {
  const off = { required: false, uppercase: false, allowNew: false, remember: false, filledByDatabase: false };
  const open = { generated: false, hidden: false, readOnly: "never", writeOnce: false, formOnly: false } as const;
  return { name, label: name, type, sqlType, array, multiple: array, control: "text", ...off, ...open };
}
