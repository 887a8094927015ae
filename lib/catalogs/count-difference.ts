import { type SQL, sql } from "drizzle-orm";
import { queryOne } from "@/db/client";
import { allOf, anyOf, commas, tableSql } from "@/db/sql";
import type { Actor, Operation } from "@/lib/access/actor";
import { entitiesFor } from "@/lib/access/entities";
import { allowed, linkedTo, type RecordOperation } from "@/lib/access/predicate";
import { managesCatalogs } from "@/lib/access/roles";
import { idSql } from "@/lib/model/value-sql";
import { isSameSql, sqlKey } from "./same-sql";
import { familiesOf, type Family } from "./tables";

/** Numbers of records, except for `create`, which counts the categories that new records may go in. */
export type Difference = Record<Operation, { gained: number; lost: number }>;

const RECORD_OPERATIONS: RecordOperation[] = ["read", "update", "delete"];

/**
 * Compares two states of one user's rights with the real predicate, over the records that `viewer` may see.
 * `known` holds the answers of earlier calls, since colleagues often have the same rights.
 */
export async function countDifference(
  viewer: Actor,
  [before, after]: [Actor, Actor],
  known: Map<string, number[]>,
): Promise<Omit<Difference, "create">> {
  const totals = RECORD_OPERATIONS.flatMap(() => [0, 0]);
  for (const family of familiesOf(entitiesFor(viewer))) {
    const statement = differenceSql(viewer, family, before, after);
    if (!statement) continue;
    const key = sqlKey(statement);
    const counts = known.get(key) ?? (await queryOne<{ counts: number[] }>(statement)).counts;
    known.set(key, counts);
    for (const [index, count] of counts.entries()) totals[index] = (totals[index] ?? 0) + count;
  }
  const pair = (index: number): Difference["read"] => ({
    gained: totals[2 * index] ?? 0,
    lost: totals[2 * index + 1] ?? 0,
  });
  return { read: pair(0), update: pair(1), delete: pair(2) };
}

export function createDifference(before: Actor, after: Actor): Difference["create"] {
  if (managesCatalogs(after)) return { gained: 0, lost: 0 };
  const [was, now] = [before.categories.create, after.categories.create];
  return { gained: without(now, was).length, lost: without(was, now).length };
}

/** Undefined when the user's rights on this table are the same in both states. */
function differenceSql(viewer: Actor, family: Family, before: Actor, after: Actor): SQL | undefined {
  const [base] = family;
  const tests = (actor: Actor): SQL[] => RECORD_OPERATIONS.map((operation) => familyAllows(actor, family, operation));
  const [was, now] = [tests(before), tests(after)];
  if (isSameSql(commas(was), commas(now))) return undefined;

  // Where nothing but the granted categories changed, only the records in those categories can differ.
  const onlyCategories =
    !family.some((entity) => entity.visibility.parent) &&
    isSameSql(commas(was), commas(tests({ ...after, categories: before.categories })));
  const changed = RECORD_OPERATIONS.flatMap((operation) => [
    ...without(before.categories[operation], after.categories[operation]),
    ...without(after.categories[operation], before.categories[operation]),
  ]);
  const candidates = onlyCategories && linkedTo(base, "r", "categories", [...new Set(changed)]);
  const counts = RECORD_OPERATIONS.flatMap((_, index) => {
    const [old, current] = [sql.raw(`was[${index + 1}]`), sql.raw(`now[${index + 1}]`)];
    return [
      sql`count(*) FILTER (WHERE ${current} IS TRUE AND ${old} IS NOT TRUE)::int`,
      sql`count(*) FILTER (WHERE ${old} IS TRUE AND ${current} IS NOT TRUE)::int`,
    ];
  });
  return sql`SELECT ARRAY[${commas(counts)}] AS counts FROM (
    SELECT ARRAY[${commas(was)}] AS was, ARRAY[${commas(now)}] AS now FROM ${tableSql(base.table)} r
    WHERE ${allOf([familyAllows(viewer, family, "read"), candidates])} OFFSET 0) rights`;
}

function familyAllows(actor: Actor, family: Family, operation: RecordOperation): SQL {
  const [base] = family;
  return anyOf(
    family.map((entity) =>
      isSameSql(tableSql(entity.table), tableSql(base.table))
        ? allowed(actor, entity, operation)
        : sql`EXISTS (SELECT FROM ${tableSql(entity.table)} other
            WHERE ${idSql(entity, "other")} = ${idSql(base)} AND ${allowed(actor, entity, operation, "other")})`,
    ),
  );
}

function without(ids: readonly string[], others: readonly string[]): string[] {
  const excluded = new Set(others);
  return ids.filter((id) => !excluded.has(id));
}
