import { type SQL, sql } from "drizzle-orm";
import { array, FALSE } from "@/db/sql";
import { parseScalar } from "@/lib/fields/parse-scalar";
import type { Condition, Operator } from "@/lib/model/row-filter";

export type Comparison = Pick<Condition, "type" | "sqlType" | "array" | "operator" | "values">;

const SIGNS: Partial<Record<Operator, string>> = {
  equal: "=",
  in: "=",
  lessThan: "<",
  lessOrEqual: "<=",
  greaterThan: ">",
  moreOrEqual: ">=",
};

const OPPOSITES: Partial<Record<Operator, Operator>> = {
  notEqual: "equal",
  notIn: "in",
  notLike: "like",
  notBetween: "between",
  notNull: "null",
};

/** Compares a column with final values. Any of them may match, and for a negated operator none may. */
export function conditionSql(target: SQL, comparison: Comparison): SQL {
  const opposite = OPPOSITES[comparison.operator];
  const test = positiveSql(target, { ...comparison, operator: opposite ?? comparison.operator });
  // With no usable value, a negated condition must not match everything.
  if (!test) return FALSE;
  return opposite ? sql`NOT (${test})` : test;
}

function positiveSql(target: SQL, comparison: Comparison): SQL | undefined {
  if (comparison.operator === "null") return sql`${target} IS NULL`;
  if (!comparison.array) return scalarSql(target, comparison);
  const test = scalarSql(sql`_item`, comparison);
  return test && sql`EXISTS (SELECT FROM unnest(${target}) _item WHERE ${test})`;
}

function scalarSql(column: SQL, { type, sqlType, operator, values }: Comparison): SQL | undefined {
  if (operator === "like") return values.length > 0 ? sql`${column}::text LIKE ANY(${array(values)})` : undefined;
  // Enums and rarer types are compared as text, so that a value which they cannot hold is no error.
  const asText = type === "text" || type === "json";
  const target = asText ? sql`${column}::text` : column;
  const cast = asText ? "text" : type === "integer" ? "integer" : sqlType;
  const parsed = values.map((value) => parseScalar(type, value)).filter((value) => value !== undefined);
  const bound = parsed.map((value) => sql`${value}::${sql.raw(cast)}`);
  if (operator === "between")
    return bound.length === 2 ? sql`${target} BETWEEN ${bound[0]} AND ${bound[1]}` : undefined;
  if (parsed.length === 0) return undefined;
  const sign = sql.raw(SIGNS[operator] ?? "=");
  return parsed.length === 1 ? sql`${target} ${sign} ${bound[0]}` : sql`${target} ${sign} ANY(${array(parsed, cast)})`;
}
