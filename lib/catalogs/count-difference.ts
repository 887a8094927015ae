import { type SQL, sql } from "drizzle-orm";
import { queryOne } from "@/db/client";
import { allOf, anyOf, tableSql } from "@/db/sql";
import type { Actor, Operation } from "@/lib/access/actor";
import { entitiesFor } from "@/lib/access/entities";
import { allowed, type RecordOperation } from "@/lib/access/predicate";
import { managesCatalogs } from "@/lib/access/roles";
import { idSql } from "@/lib/model/value-sql";
import { isSameSql, sqlKey } from "./same-sql";
import { familiesOf, type Family } from "./tables";

/** Numbers of records, except for `create`, which counts the categories that new records may go in. */
export type Difference = Record<Operation, { gained: number; lost: number }>;

/**
 * Compares two states of one user's rights with the real predicate, over the records that `viewer` may see.
 * `known` holds the answers of earlier calls, since colleagues often have the same rights.
 */
export async function countDifference(
  viewer: Actor,
  [before, after]: [Actor, Actor],
  known: Map<string, number>,
): Promise<Difference> {
  const families = familiesOf(entitiesFor(viewer));
  async function countOnly(has: Actor, lacks: Actor, operation: RecordOperation): Promise<number> {
    let total = 0;
    for (const statement of families.flatMap((family) => onlySql(viewer, family, has, lacks, operation) ?? [])) {
      const key = sqlKey(statement);
      const count = known.get(key) ?? (await queryOne<{ count: number }>(statement)).count;
      known.set(key, count);
      total += count;
    }
    return total;
  }
  const compare = async (operation: RecordOperation): Promise<Difference["read"]> => ({
    gained: await countOnly(after, before, operation),
    lost: await countOnly(before, after, operation),
  });
  return {
    read: await compare("read"),
    create: createDifference(before, after),
    update: await compare("update"),
    delete: await compare("delete"),
  };
}

function createDifference(before: Actor, after: Actor): Difference["create"] {
  if (managesCatalogs(after)) return { gained: 0, lost: 0 };
  const [was, now] = [before.categories.create, after.categories.create];
  return { gained: without(now, was).length, lost: without(was, now).length };
}

/** Counts the records that one state of the rights allows and the other does not. Undefined when there can be none. */
function onlySql(viewer: Actor, family: Family, has: Actor, lacks: Actor, operation: RecordOperation): SQL | undefined {
  const allows = (actor: Actor): SQL => familyAllows(actor, family, operation);
  const onlyCategories =
    !family.some((entity) => entity.visibility.parent) &&
    isSameSql(allows(grantedOn(has, operation, ["0"])), allows(grantedOn(lacks, operation, ["0"])));
  const count = (
    having: SQL,
    notLacking: SQL,
  ): SQL => sql`SELECT count(*)::int AS count FROM ${tableSql(family[0].table)} r
    WHERE ${allOf([familyAllows(viewer, family, "read"), having, notLacking])}`;
  if (!onlyCategories) {
    const [having, lacking] = [allows(has), allows(lacks)];
    return isSameSql(having, lacking) ? undefined : count(having, sql`(${lacking}) IS NOT TRUE`);
  }

  // Where nothing but the granted categories differs, only the records in the extra ones need be looked at.
  if (isSameSql(allows(grantedOn(has, operation, ["0"])), allows(grantedOn(has, operation, [])))) return undefined;
  const extra = without(has.categories[operation], lacks.categories[operation]);
  if (extra.length === 0) return undefined;
  // One entity's other conditions hold for these records, so its predicate is never null, and NOT lets the planner join.
  const notLacking = family.length === 1 ? sql`NOT (${allows(lacks)})` : sql`(${allows(lacks)}) IS NOT TRUE`;
  return count(allows(grantedOn(has, operation, extra)), notLacking);
}

function grantedOn(actor: Actor, operation: RecordOperation, categories: string[]): Actor {
  return { ...actor, categories: { ...actor.categories, [operation]: categories } };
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
