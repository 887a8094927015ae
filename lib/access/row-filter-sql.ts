import { type SQL, sql } from "drizzle-orm";
import { allOf, anyOf, column, escapeLike, FALSE, identifier, tableSql } from "@/db/sql";
import { readSection } from "@/lib/config/section";
import { siteSection } from "@/lib/config/site";
import type { Condition, Join, RowFilter } from "@/lib/model/row-filter";
import type { Actor } from "./actor";
import { expandTemplate, type Lookup, mentionsUser, userLookup } from "./attributes";
import { bindClause } from "./bind-sql";
import { conditionSql } from "./condition-sql";
import { isAdmin } from "./roles";

export interface RowFilterExtras {
  /** More conditions, which may use the joins. In them the table's row goes by the table's own name. */
  inside?: SQL[];
  /** A further condition on a joined table's rows, which go by the join's name. */
  guard?(join: Join): SQL | undefined;
}

/**
 * A row filter as a condition on the table's row under `alias`, or undefined when it restricts nothing. A missing
 * attribute matches no rows, unless the site opts out.
 */
export function rowFilterSql(
  actor: Actor,
  filter: RowFilter,
  alias = "r",
  { inside = [], guard }: RowFilterExtras = {},
): SQL | undefined {
  const lookup = userLookup(actor);
  const whenMissing = readSection(siteSection).ignoreMissingAttributes ? undefined : FALSE;
  const clauses = (texts: string[]): (SQL | undefined)[] =>
    texts.map((text) => bindClause(text, lookup) ?? whenMissing);
  const conditions = (joined: boolean): (SQL | undefined)[] =>
    filter.conditions
      .filter((condition) => Boolean(condition.join) === joined)
      .map((condition) => boundCondition(condition, alias, lookup) ?? whenMissing);

  const parts = conditions(false);
  if (filter.joins.length > 0 || filter.clauses.length > 0 || inside.length > 0) {
    // In a subquery of its own, configured SQL can use its table's name and cannot meet the caller's columns.
    const own = filter.table.name;
    const row = sql`(SELECT ${identifier(alias)}.*) ${identifier(own)}`;
    const joins = filter.joins.map((join) => joinSql(join, own, [...clauses(join.clauses), guard?.(join)]));
    const test = allOf([...conditions(true), ...clauses(filter.clauses), ...inside]);
    parts.push(sql`EXISTS (SELECT FROM ${row} ${sql.join(joins, sql` `)} WHERE ${test})`);
  }
  return parts.some(Boolean) ? allOf(parts) : undefined;
}

/** An entity's own filter for this actor. Its parts that depend on who asks do not hold an administrator back. */
export function entityRowsSql(actor: Actor, filter: RowFilter, alias: string): SQL | undefined {
  return rowFilterSql(actor, isAdmin(actor) ? withoutUserParts(filter) : filter, alias);
}

function withoutUserParts(filter: RowFilter): RowFilter {
  const isFixed = (text: string): boolean => !mentionsUser(text);
  const conditions = filter.conditions.filter((condition) => condition.values.every(isFixed));
  const clauses = filter.clauses.filter(isFixed);
  // A join that only served such parts would still hide the rows that have no partner in it.
  const served = (join: Join): boolean =>
    clauses.length < filter.clauses.length ||
    !join.clauses.every(isFixed) ||
    filter.conditions.some((condition) => condition.join === join.name && !conditions.includes(condition));
  const joins = filter.joins.map((join) => ({
    ...join,
    outer: join.outer || served(join),
    clauses: join.clauses.filter(isFixed),
  }));
  return { ...filter, conditions, clauses, joins };
}

function boundCondition(condition: Condition, alias: string, lookup: Lookup): SQL | undefined {
  const { operator } = condition;
  const escape = operator === "like" || operator === "notLike" ? escapeLike : undefined;
  const expanded = condition.values.map((value) => expandTemplate(value, lookup, escape));
  const target = column(condition.join ?? alias, condition.column);
  if (operator === "between" || operator === "notBetween") {
    const [lowers = [], uppers = []] = expanded;
    const ranges = lowers.flatMap((lower) =>
      uppers.map((upper) => conditionSql(target, { ...condition, values: [lower, upper] })),
    );
    return ranges.length === 0 ? undefined : (operator === "between" ? anyOf : allOf)(ranges);
  }
  const missing = expanded.filter((values) => values.length === 0).length;
  // One of several allowed values may be missing, but none of several forbidden ones.
  if (missing > 0 && (missing === expanded.length || operator.startsWith("not"))) return undefined;
  return conditionSql(target, { ...condition, values: expanded.flat() });
}

function joinSql(join: Join, own: string, clauses: (SQL | undefined)[]): SQL {
  const name = identifier(join.name);
  const on = join.on.map(
    (pair) => sql`${column(pair.join ?? own, pair.column)} = ${column(join.name, pair.joinedColumn)}`,
  );
  const rows = sql`(SELECT * FROM ${tableSql(join.table)} ${name} WHERE ${allOf(clauses)})`;
  return sql`${sql.raw(join.outer ? "LEFT JOIN" : "JOIN")} ${rows} ${name} ON ${allOf(on)}`;
}
