import { sql } from "drizzle-orm";
import { z } from "zod";
import { query, savepoint } from "@/db/client";
import { databaseFault } from "@/db/errors";
import { quoteIdentifier, type TableName } from "@/db/sql";
import type { Report } from "@/lib/config/report";
import { defineSection, readSection } from "@/lib/config/section";
import { nameShape } from "@/lib/config/shapes";
import type { OptionQuery } from "@/lib/fields/field";
import type { ChoicesConfig } from "./field-shape";
import { unqualifyGuarded } from "./guarded-tables";
import { parseSqlTemplate } from "./sql-template";
import { findTable, type Tables } from "./tables";

/** Named lists of rows, for the choices of fields, search forms and filters. */
export const datasetsSection = defineSection(
  "datasets",
  z.record(
    nameShape,
    z
      .strictObject({
        table: z.string().optional(),
        sql: z.string().optional().describe("A query. ${user.x} is bound."),
        valueColumn: z.string().optional(),
        labelColumn: z.string().optional(),
      })
      .refine(({ table, sql: text }) => !table !== !text, "Give either table or sql."),
  ),
);

/** The query behind `dataset` or `sql`, with its columns looked up in the database. */
export async function compileChoices(
  config: ChoicesConfig,
  tables: Tables,
  report: Report,
): Promise<OptionQuery | undefined> {
  const datasets = readSection(datasetsSection);
  if (config.dataset && !Object.hasOwn(datasets, config.dataset)) {
    report.at("dataset").unknown("data set", config.dataset, Object.keys(datasets));
    return undefined;
  }
  const source = config.dataset ? datasets[config.dataset] : { sql: config.sql };
  const table = source?.table ? findTable(tables, source.table, report.at("dataset")) : undefined;
  const text = table ? `SELECT * FROM ${quoteTable(table)}` : source?.sql?.replace(/[\s;]+$/, "");
  if (!source || !text || !tables) return undefined;
  const own = report.at(config.dataset ? "dataset" : "sql");
  const narrowed = config.unrestricted ? { sql: text, guarded: [] } : unqualifyGuarded(text, tables, own);
  const columns = await columnsOf(narrowed, own);
  if (!columns) return undefined;
  const named = table || ["label", "value"].every((usual) => columns.some((each) => each.toLowerCase() === usual));
  const position = (name: string | undefined, usual: string, fallback: number, key: string): number => {
    const found = columns.findIndex((column) => column.toLowerCase() === (name ?? usual).toLowerCase());
    if (found < 0 && name) report.at(key).unknown("column", name, columns);
    return found < 0 || (!name && !named) ? fallback : found;
  };
  const primaryKey = table?.constraints.find(({ kind }) => kind === "primary")?.columns[0];
  const firstText = Math.max(0, table?.columns.findIndex(({ type }) => type === "text") ?? 0);
  return {
    ...narrowed,
    valueColumn: position(
      config.valueColumn ?? source.valueColumn,
      primaryKey ?? "value",
      columns.length - 1,
      "valueColumn",
    ),
    labelColumn: position(config.labelColumn ?? source.labelColumn, "label", firstText, "labelColumn"),
    cascade: Object.entries(config.cascade).map(([field, name]) => ({
      field,
      column: position(name, name, 0, "cascade"),
    })),
  };
}

export function quoteTable({ schema, name }: TableName): string {
  return `${quoteIdentifier(schema)}.${quoteIdentifier(name)}`;
}

const GROUPING_ERROR = "42803";

/** Has the database plan configured SQL, with NULL for each placeholder. Reports its complaint and returns nothing. */
export async function trySql<Row>(template: string, report: Report, hint = ""): Promise<Row[] | undefined> {
  const text = parseSqlTemplate(template)
    .map((part) => (typeof part === "string" ? part : "NULL"))
    .join("");
  try {
    return await savepoint(() => query<Row>(sql.raw(text)));
  } catch (error) {
    if (!databaseFault(error)) throw error;
    report.error(
      `The database refuses this SQL: ${databaseFault(error)?.message}.${databaseFault(error)?.code === GROUPING_ERROR ? hint : ""}`,
    );
    return undefined;
  }
}

async function columnsOf(
  { sql: text, guarded }: Pick<OptionQuery, "sql" | "guarded">,
  report: Report,
): Promise<string[] | undefined> {
  const standIns = guarded.map((table) => `${quoteIdentifier(table.name)} AS (TABLE ${quoteTable(table)})`);
  const start = standIns.length > 0 ? `WITH ${standIns.join()} ` : "";
  const emptyRow = `SELECT q.* FROM (SELECT) one LEFT JOIN (${text}\n) q ON FALSE`;
  const rows = await trySql<{ name: string }>(
    `${start}SELECT json_object_keys(to_json(x.*)) AS name FROM (${emptyRow}) x`,
    report,
    guarded.length > 0
      ? " A table that is narrowed to visible rows has no key, so group by every column that is listed."
      : "",
  );
  return rows?.map((row) => row.name);
}
