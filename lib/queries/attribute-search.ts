import { type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { query } from "@/db/client";
import { allOf, column, FALSE, tableSql } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { findEntityFor } from "@/lib/access/entities";
import { allowed } from "@/lib/access/predicate";
import { hasRole } from "@/lib/access/roles";
import { derived } from "@/lib/config/current";
import { silentReport } from "@/lib/config/report";
import { defineSection, readSection } from "@/lib/config/section";
import { nameShape } from "@/lib/config/shapes";
import { notFound } from "@/lib/errors/app-error";
import { compileForm, type Form } from "@/lib/filters/compile-form";
import { formShape } from "@/lib/filters/form-shape";
import { formSql } from "@/lib/filters/form-sql";
import { requireValues, settleValues } from "@/lib/filters/form-values";
import { narrowed } from "@/lib/filters/narrowed";
import { type FormDescription, type ParameterValues, readValues, writeValues } from "@/lib/filters/parameter-types";
import type { Entity } from "@/lib/model/entity";
import { idSql } from "@/lib/model/value-sql";
import { MOST_RECORDS_A_WRITE } from "@/lib/records/input";
import { assertRunnable, describeForm } from "./describe-form";
import { fillCache, throughCacheSql } from "./result-cache";

const searchShape = z.strictObject({
  entity: z.string(),
  ...formShape,
  cache: z
    .strictObject({ seconds: z.int().positive().default(300), entries: z.int().positive().default(200) })
    .optional()
    .describe("Keeps results for a while. They are never shared across different rights."),
});

export const attributeSearchesSection = defineSection("attributeSearches", z.record(nameShape, searchShape));

export type AttributeSearch = z.output<typeof searchShape> & { name: string; form: Form };

export interface Found {
  entity: string;
  /** As many as one bulk change can take, in key order. */
  ids: string[];
  truncated: boolean;
  /** Stands for the whole result in the `find` parameter of grids, exports and the map. */
  find: string;
}

/** The searches that the actor may use. */
export function attributeSearchesFor(actor: Actor): AttributeSearch[] {
  return Object.entries(readSection(attributeSearchesSection)).flatMap(([name, config]) => {
    const entity = findEntityFor(actor, config.entity);
    if (!entity || (config.roles && !hasRole(actor, ...config.roles))) return [];
    return {
      ...config,
      name,
      form: derived(`attributeSearch:${name}`, () => compileForm(config, entity, silentReport())),
    };
  });
}

export function attributeSearchNamed(actor: Actor, name: string): AttributeSearch {
  const search = attributeSearchesFor(actor).find((each) => each.name === name);
  if (!search) throw notFound();
  return search;
}

export async function describeAttributeSearch(
  actor: Actor,
  search: AttributeSearch,
  given: ParameterValues = {},
  withChoices = true,
): Promise<FormDescription & { entity: string }> {
  const { values } = settleValues(actor, search.form, given);
  return { ...(await describeForm(actor, search, search.form, values, withChoices)), entity: search.entity };
}

export async function runAttributeSearch(actor: Actor, name: string, given: ParameterValues): Promise<Found> {
  const search = attributeSearchNamed(actor, name);
  const { entity } = search.form;
  const values = requireValues(actor, search.form, given);
  await assertRunnable(actor, search.form, values);
  if (search.cache) await fillCache(name, entity, visibleMatches(actor, search.form, values), search.cache);
  const where = allOf([allowed(actor, entity, "read"), narrowed(actor, entity), matches(actor, search, values)]);
  const rows = await query<{ id: string }>(sql`
    SELECT ${idSql(entity)} AS id FROM ${tableSql(entity.table)} r WHERE ${where}
    ORDER BY ${column("r", entity.key.name)} LIMIT ${MOST_RECORDS_A_WRITE + 1}`);
  return {
    entity: entity.name,
    ids: rows.slice(0, MOST_RECORDS_A_WRITE).map(({ id }) => id),
    truncated: rows.length > MOST_RECORDS_A_WRITE,
    find: `${name}?${writeValues(given)}`,
  };
}

/** The condition on `r` that a `find` parameter stands for. The caller adds the predicate. */
export function foundBySql(actor: Actor, entity: Entity, find: string): SQL {
  const [, name = "", given = ""] = /^([^?]*)\??(.*)$/s.exec(find) ?? [];
  const search = attributeSearchNamed(actor, name);
  if (search.entity !== entity.name && search.entity !== entity.base) return FALSE;
  return matches(actor, search, requireValues(actor, search.form, readValues(given)));
}

function matches(actor: Actor, { form, cache }: AttributeSearch, values: ParameterValues): SQL {
  return cache ? throughCacheSql(form.entity, visibleMatches(actor, form, values)) : formSql(actor, form, values);
}

function visibleMatches(actor: Actor, form: Form, values: ParameterValues): SQL {
  return allOf([allowed(actor, form.entity, "read"), formSql(actor, form, values)]);
}
