import { z } from "zod";
import type { TableName } from "@/db/sql";
import type { Report } from "@/lib/config/report";
import { oneOrMany, scalarShape } from "@/lib/config/shapes";
import type { FieldType } from "@/lib/fields/field";
import { parseScalar } from "@/lib/fields/parse-scalar";
import { findColumn, findNamed, findTable, splitName, type Table, type Tables } from "./tables";

export const OPERATORS = [
  "equal",
  "notEqual",
  "lessThan",
  "lessOrEqual",
  "greaterThan",
  "moreOrEqual",
  "like",
  "notLike",
  "null",
  "notNull",
  "between",
  "notBetween",
  "in",
  "notIn",
] as const;
export type Operator = (typeof OPERATORS)[number];

export interface Condition {
  /** The join that has the column. Absent for the table itself. */
  join?: string;
  column: string;
  type: FieldType;
  sqlType: string;
  array: boolean;
  operator: Operator;
  /** Any of them may match. `between` takes exactly the lower and the upper. */
  values: string[];
}

export interface Join {
  name: string;
  table: TableName;
  outer: boolean;
  on: { join?: string; column: string; joinedColumn: string }[];
  /** SQL on the joined table's rows. */
  clauses: string[];
}

/** Which rows of a table count. Values and SQL may hold `${user.x}`; lib/access turns it into a condition. */
export interface RowFilter {
  table: TableName;
  joins: Join[];
  conditions: Condition[];
  clauses: string[];
}

const operatorShape = z.preprocess(
  (value) => (value === null ? "null" : (OPERATORS.find((name) => name.toLowerCase() === value) ?? value)),
  z.enum(OPERATORS),
);

const conditionShape = z.strictObject({
  column: z.string().describe("A column, or join.column for one of a joined table."),
  operator: operatorShape.default("equal"),
  value: oneOrMany(scalarShape).optional(),
  lower: scalarShape.optional(),
  upper: scalarShape.optional(),
});

const joinShape = z.strictObject({
  table: z.string(),
  as: z.string().optional().describe("The name that conditions use. The table's own by default."),
  on: z.record(z.string(), z.string()).describe("Pairs of equal columns: this table's, then the joined table's."),
  type: z.enum(["inner", "outer"]).default("inner"),
  filter: oneOrMany(z.string()).default([]).describe("SQL on the joined table."),
});

/** The keys of a row filter, to spread into the schema of whatever has one. */
export const rowFilterShape = {
  where: oneOrMany(conditionShape).default([]).describe("Conditions that must all hold."),
  joins: z.array(joinShape).default([]),
  filter: oneOrMany(z.string()).default([]).describe("SQL. ${user.x}, :userName and :roles are bound."),
};

export type RowFilterConfig = z.output<z.ZodObject<typeof rowFilterShape>>;

/** The tables that a column may belong to, by the name that configuration uses. */
type Scope = { name: string; table: Table; join?: string }[];

/** When the report gains an error, do not use the result: it lacks the parts that were wrong. */
export function compileRowFilter(config: RowFilterConfig, table: Table, tables: Tables, report: Report): RowFilter {
  const errors = report.errorCount();
  const scope: Scope = [{ name: table.name, table }];
  const joins = config.joins.flatMap((join, at) => compileJoin(join, scope, tables, report.at("joins", at)));
  const conditions = config.where.flatMap((condition, at) =>
    compileCondition(condition, scope, report.at("where", at)),
  );
  // A filter with a wrong part must not match more than was meant.
  const clauses = report.errorCount() > errors ? ["FALSE"] : config.filter;
  return { table: { schema: table.schema, name: table.name }, joins, conditions, clauses };
}

function compileJoin(config: z.output<typeof joinShape>, scope: Scope, tables: Tables, report: Report): Join[] {
  const table = findTable(tables, config.table, report.at("table"));
  if (!table) return [];
  const name = config.as ?? table.name;
  if (findNamed(scope, name)) report.error(`"${name}" already names a table here. Give this join a name with "as".`);
  const on = Object.entries(config.on).flatMap(([left, right]) => {
    const own = resolveColumn(left, scope, report.at("on", left));
    const joined = findColumn(table, splitName(right).at(-1) ?? right, report.at("on", left));
    return own && joined ? [{ join: own.join, column: own.column, joinedColumn: joined.name }] : [];
  });
  scope.push({ name, table, join: name });
  const place = { schema: table.schema, name: table.name };
  return [{ name, table: place, outer: config.type === "outer", on, clauses: config.filter }];
}

function compileCondition(config: z.output<typeof conditionShape>, scope: Scope, report: Report): Condition[] {
  const { operator, value = [], lower, upper } = config;
  const target = resolveColumn(config.column, scope, report.at("column"));
  const range = operator === "between" || operator === "notBetween";
  const values = (range ? [lower, upper] : value).filter((item) => item !== undefined).map(String);
  if (range && values.length < 2) report.error(`"${operator}" needs lower and upper.`);
  else if (values.length === 0 && !/null$/i.test(operator)) report.error(`"${operator}" needs a value.`);
  if (!target) return [];
  const unreadable = values.find((item) => !item.includes("${") && parseScalar(target.type, item) === undefined);
  if (unreadable !== undefined && !/like$/i.test(operator)) {
    report.error(`"${unreadable}" is not a value of ${target.column}, whose type is ${target.type}.`);
  }
  return [{ ...target, operator, values }];
}

function resolveColumn(
  written: string,
  scope: Scope,
  report: Report,
): Omit<Condition, "operator" | "values"> | undefined {
  const [name = written, qualifier] = splitName(written).reverse();
  const owner = qualifier
    ? findNamed(scope, qualifier)
    : (scope.find(({ table }) => findNamed(table.columns, name)) ?? scope[0]);
  if (!owner) {
    const known = scope.map((entry) => entry.name);
    report.unknown("joined table", qualifier ?? "", known);
    return undefined;
  }
  const found = findColumn(owner.table, name, report);
  if (!found) return undefined;
  return {
    join: owner.join,
    column: found.name,
    type: found.type ?? "text",
    sqlType: found.sqlType,
    array: found.array,
  };
}
