import { type SQL, sql } from "drizzle-orm";
import { query } from "@/db/client";
import { allOf, tableSql } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { type AccessProfile, accessProfile, allowed, type Reach } from "@/lib/access/predicate";
import { narrowed } from "@/lib/filters/narrowed";
import { type IndexLayout, slotsOf } from "@/lib/indexing/definitions";
import type { Condition, OpenIndex, RowCheck, Scope, Target } from "@/lib/indexing/engine";
import { ATTRIBUTES, MAX_FILTER_VALUE_LENGTH } from "@/lib/indexing/source-documents";
import { fieldOf } from "@/lib/model/entity";
import type { Condition as RowCondition } from "@/lib/model/row-filter";
import { hasIdSql, idSql } from "@/lib/model/value-sql";
import { narrowingSql } from "@/lib/options/visible-rows";
import type { Offer } from "./offer";

/** The whole condition on a row of a search category: the predicate, the data filters and the implicit filter. */
export function offeredRowsSql(actor: Actor, { entity, rows }: Offer, reach?: Reach): SQL {
  return allOf([allowed(actor, entity, "read", "r", reach), narrowed(actor, entity), narrowingSql(actor, rows)]);
}

/** The same condition for the engine: what the index can decide, and a check for the rest. */
export function targetsFor(actor: Actor, offers: Offer[], searched: Offer[], open: Map<string, OpenIndex>): Target[] {
  return [...open].flatMap(([name, { layout, snapshot }]) => {
    const onIndex = offers.filter(({ index }) => index.name === name);
    const profile = snapshot.documents > 0 && onIndex[0] && accessProfile(actor, onIndex[0].entity);
    if (!profile) return [];
    const conditions = (["categories", "organizations"] as const).flatMap((kind) =>
      profile[kind] ? { attribute: ATTRIBUTES[kind], values: new Set(profile[kind]) } : [],
    );
    const scopes = onIndex.map((offer) => scopeOf(actor, offer, layout, profile, searched.includes(offer)));
    return { name, snapshot, fields: slotsOf(layout), conditions, scopes };
  });
}

function scopeOf(actor: Actor, offer: Offer, layout: IndexLayout, profile: AccessProfile, searched: boolean): Scope {
  const { entity, rows } = offer;
  const indexed = rows.conditions.filter((condition) => isIndexed(condition, offer, layout));
  const conditions = indexed.map(({ column, values }): Condition => {
    return { attribute: ATTRIBUTES.filter(column), values: new Set(values) };
  });
  const unindexed = { ...rows, conditions: rows.conditions.filter((condition) => !indexed.includes(condition)) };
  const filters = [narrowed(actor, entity), narrowingSql(actor, unindexed)].filter(Boolean);
  if (!profile.residual && filters.length === 0) return { name: offer.name, conditions, searched };

  const select = async (where: SQL, limit: number | null): Promise<string[]> => {
    const found = await query<{ id: string }>(
      sql`SELECT ${idSql(entity)} AS id FROM ${tableSql(entity.table)} r WHERE ${where} LIMIT ${limit}`,
    );
    return found.map(({ id }) => id);
  };
  const check: RowCheck = {
    among: (ids) => select(allOf([hasIdSql(entity, ids), profile.residual, ...filters]), null),
    first: (limit) => select(offeredRowsSql(actor, offer), limit),
  };
  if (profile.residualOnlyWithTeam && filters.length === 0) {
    check.unless = { attribute: ATTRIBUTES.hasTeam, values: new Set(["no"]) };
  }
  return { name: offer.name, conditions, check, searched };
}

/** Whether the index holds just what the condition compares. */
function isIndexed({ join, column, type, operator, values }: RowCondition, offer: Offer, layout: IndexLayout): boolean {
  const isPlain = (value: string): boolean =>
    value !== "" && value.length < MAX_FILTER_VALUE_LENGTH && !value.includes("${");
  return (
    !join &&
    type === "text" &&
    (operator === "equal" || operator === "in") &&
    layout.filters.includes(column) &&
    !fieldOf(offer.entity, column)?.multiple &&
    values.every(isPlain)
  );
}
