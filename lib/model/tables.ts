import type { TableName } from "@/db/sql";
import type { Report } from "@/lib/config/report";
import type { FieldType } from "@/lib/fields/field";

export interface Column {
  name: string;
  /** Absent for what no field can hold: geometry, binary data, text-search vectors. */
  type: FieldType | undefined;
  /** Without length or precision, and of one element if it is an array. */
  sqlType: string;
  /** As declared, such as `numeric(20,4)` or `geometry(PointZ,25832)`. */
  declaredType: string;
  array: boolean;
  nullable: boolean;
  /** The default's SQL. */
  default: string | null;
  identity: "always" | "default" | null;
  generated: boolean;
  enumValues: string[] | null;
}

export interface Constraint {
  name: string;
  kind: "primary" | "unique" | "foreign" | "check";
  columns: string[];
  target: (TableName & { columns: string[]; onDelete: "refuse" | "cascade" | "clear" }) | null;
}

/** What the database says about a table or view. */
export interface Table extends TableName {
  kind: "table" | "view" | "foreign";
  /** Can be named without its schema. */
  onSearchPath: boolean;
  columns: Column[];
  constraints: Constraint[];
  /** Made up from its name alone, because the configuration is checked offline. */
  assumed?: true;
}

/** Every table of the database, or null when the configuration is checked offline. */
export type Tables = Table[] | null;

/** Finds `table`, `schema.table` or `"A schema"."A table"`. Letter case matters only when it decides. */
export function findTable(tables: Tables, written: string, report: Report): Table | undefined {
  const parts = splitName(written);
  const [schema, name = written] = parts.length === 2 ? parts : [undefined, parts.join(".")];
  if (!tables) {
    const place = { schema: schema ?? "public", name };
    return { ...place, kind: "table", onSearchPath: true, columns: [], constraints: [], assumed: true };
  }
  const candidates = tables.filter((table) => (schema ? sameName(table.schema, schema) : table.onSearchPath));
  const first = findNamed(candidates, name);
  // A database user named switchboard finds that schema first, where a built-in table would hide the site's own.
  const inPublic =
    !schema && first?.schema === "switchboard" ? tables.filter((table) => table.schema === "public") : [];
  const found = findNamed(inPublic, name) ?? first;
  if (!found) {
    const known = tables.map((table) => (table.onSearchPath && !schema ? table.name : tableIdOf(table)));
    report.unknown("table", written, known);
  }
  return found;
}

export function findColumn(table: Table, written: string, report: Report): Column | undefined {
  const name = splitName(written).join(".");
  const found = findNamed(table.columns, written) ?? findNamed(table.columns, name);
  if (found || table.assumed) return found ?? assumedColumn(name);
  const known = table.columns.map((column) => column.name);
  report.unknown(`column in ${table.name} named`, written, known);
  return undefined;
}

export function findNamed<T extends { name: string }>(items: readonly T[], name: string): T | undefined {
  return items.find((item) => item.name === name) ?? items.find((item) => sameName(item.name, name));
}

export function tableIdOf({ schema, name }: TableName): string {
  return `${schema}.${name}`;
}

/** The parts of a dotted SQL name, without their quotes. */
export function splitName(written: string): string[] {
  const parts = written.trim().match(/"(?:[^"]|"")*"|[^.]+/g) ?? [];
  return parts.map((part) => (/^".*"$/s.test(part) ? part.slice(1, -1).replaceAll('""', '"') : part));
}

export function assumedColumn(name: string): Column {
  const kind = { type: "text", sqlType: "text", declaredType: "text", array: false, enumValues: null } as const;
  return { name, ...kind, nullable: true, default: null, identity: null, generated: false };
}

function sameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}
