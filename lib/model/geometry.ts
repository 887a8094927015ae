import { z } from "zod";
import type { TableName } from "@/db/sql";
import type { Report } from "@/lib/config/report";
import { compileGeometryColumn, type GeometryColumn, isGeometryColumn } from "./geometry-column";
import { compileRules, type GeometryRules, KINDS, type Kind, rulesShape } from "./geometry-rules";
import { findColumn, findNamed, findTable, type Table, type Tables } from "./tables";

const separateTableShape = z.preprocess(
  (value) => (typeof value === "string" ? { table: value } : value),
  z.strictObject({
    table: z.string(),
    key: z.string().optional().describe("The column that holds the record's key. Named like that key by default."),
    column: z.string().optional().describe("The table's first geometry column by default."),
  }),
);

export const geometryShape = z.strictObject({
  column: z.string().optional().describe("The table's first geometry column by default."),
  srid: z.int().positive().optional().describe("Used only when the column declares none."),
  ...rulesShape,
  tables: z
    .partialRecord(z.enum(KINDS), separateTableShape)
    .default({})
    .describe("Other tables that hold the record's points, lines or polygons."),
});

type GeometryConfig = z.output<typeof geometryShape>;

/** A table that holds one kind of an entity's geometry, in at most one row a record. */
export interface SeparateTable extends GeometryColumn {
  table: TableName;
  holds: Kind;
  key: { name: string; sqlType: string };
  /** Columns that the entity's table has too. Every write copies them. */
  mirrored: string[];
}

export interface EntityGeometry {
  /** The geometry column of the entity's own table, if that has one. */
  column: string | undefined;
  own: GeometryColumn | undefined;
  separate: SeparateTable[];
  rules: GeometryRules;
}

interface Context {
  table: Table;
  writeTable: Table;
  tables: Tables;
  /** The name of the entity's key column. */
  key: string;
}

export async function compileGeometry(
  given: GeometryConfig | false | undefined,
  context: Context,
  report: Report,
): Promise<EntityGeometry | undefined> {
  if (given === false) return undefined;
  const config = given ?? geometryShape.parse({});
  const { table, writeTable } = context;
  const separate: SeparateTable[] = [];
  for (const kind of KINDS) separate.push(...(await compileSeparate(kind, config, context, report.at("tables", kind))));
  // Offline, nothing says whether the table has geometry, so that a layer or scheme over it must pass.
  const name = config.column ?? (table.assumed ? "geom" : table.columns.find(isGeometryColumn)?.name);
  const read = name === undefined ? undefined : findColumn(table, name, report.at("column"));
  // A view does not say whether its column may be empty, and often not what it holds.
  const written = read && (findNamed(writeTable.columns, read.name) ?? read);
  const own = written && (await compileGeometryColumn(table, written, config.srid, report.at("column")));
  if (!own && separate.length === 0) {
    if (given && name === undefined) report.error(`${table.name} has no geometry column.`);
    return undefined;
  }
  const holderOf = (kind: Kind): GeometryColumn | undefined => separate.find(({ holds }) => holds === kind) ?? own;
  return { column: own?.column, own, separate, rules: compileRules(config, own, holderOf, report) };
}

async function compileSeparate(
  kind: Kind,
  config: GeometryConfig,
  { table: main, tables, key: mainKey }: Context,
  report: Report,
): Promise<SeparateTable[]> {
  const settings = config.tables[kind];
  const table = settings && findTable(tables, settings.table, report);
  if (!table) return [];
  const key = findColumn(table, settings.key ?? mainKey, report.at("key"));
  const name = settings.column ?? table.columns.find(isGeometryColumn)?.name ?? "geom";
  const found = findColumn(table, name, report.at("column"));
  const column = found && (await compileGeometryColumn(table, found, config.srid, report.at("column")));
  if (!key || !column) return [];
  if (column.kind && column.kind !== kind) report.error(`${table.name}.${column.column} cannot hold a ${kind}.`);
  const primary = table.constraints.find((constraint) => constraint.kind === "primary")?.columns ?? [];
  const mirrored = table.columns
    .filter((each) => each.type && !each.generated && !each.identity && each !== key && !primary.includes(each.name))
    .filter((each) => main.columns.some((own) => own.name === each.name && own.sqlType === each.sqlType))
    .map((each) => each.name);
  const place = { schema: table.schema, name: table.name };
  return [{ ...column, table: place, holds: kind, key: { name: key.name, sqlType: key.sqlType }, mirrored }];
}
