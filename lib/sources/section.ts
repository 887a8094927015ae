import { createHash } from "node:crypto";
import { z } from "zod";
import type { Actor } from "@/lib/access/actor";
import { hasRole } from "@/lib/access/roles";
import { translateLabels } from "@/lib/config/labels";
import { defineSection, readSection } from "@/lib/config/section";
import { nameShape, rolesShape, textShape } from "@/lib/config/shapes";
import { notFound } from "@/lib/errors/app-error";
import { labelFor } from "@/lib/model/compile-field";
import type { Entity } from "@/lib/model/entity";
import { checkEntity, checkField } from "@/lib/model/model";
import type { SourceDescription } from "./types";

const address = z.url({ protocol: /^https?$/, error: "Write an address that starts with http:// or https://." });
const path = z.string().describe("A dotted path into the JSON, such as data.items.");

const sourceShape = z.strictObject({
  adapter: z.enum(["rest"]).default("rest"),
  label: textShape.optional(),
  roles: rolesShape.describe("Who sees its records. Write ROLE_USER for everyone."),
  notifyRoles: rolesShape.default([]).describe("Whose API token may report a change, beside catalog administrators."),
  url: address.describe("The list."),
  recordUrl: address.optional().describe("One whole record, with {id} in its path."),
  headers: z.record(z.string(), z.union([textShape, z.strictObject({ env: z.string() })])).default({}),
  records: path.default(""),
  key: path.default("id"),
  fields: z.record(
    nameShape,
    z.preprocess((value) => value ?? {}, z.strictObject({ label: textShape.optional(), path: path.optional() })),
  ),
  title: z.string().optional().describe("The first field by default."),
  columns: z.array(z.string()).optional(),
  paging: z
    .strictObject({
      style: z.enum(["none", "page", "offset", "cursor", "link"]).default("none"),
      parameter: z.string().optional().describe("The style's own name by default."),
      first: z.int().default(1).describe("The number of the first page."),
      sizeParameter: z.string().optional(),
      size: z.int().positive().default(100),
      next: path.optional().describe("Where the next cursor or link is. A link may also be in the Link header."),
    })
    .prefault({}),
  searchParameter: z.string().optional().describe("How the source is asked to search."),
  related: z
    .record(
      z.string(),
      z.strictObject({ field: z.string(), equals: z.string().optional(), parameter: z.string().optional() }),
    )
    .default({})
    .describe("By entity: a tab with the records whose field equals that record's key, or its field `equals`."),
  timeoutSeconds: z.number().positive().max(120).default(10),
  requestsPerMinute: z.number().positive().default(600),
  cache: z
    .strictObject({
      clientLimit: z.int().min(0).max(1000).default(500),
      serverLimit: z.int().positive().max(100_000).default(5000),
      refreshMinutes: z.number().positive().optional().describe("Refreshes on this interval."),
      staleMinutes: z.number().positive().default(60).describe("Refreshes when it is used and older than this."),
    })
    .prefault({}),
});

export type Source = z.output<typeof sourceShape> & { name: string };

export const sourcesSection = defineSection("sources", z.record(nameShape, sourceShape), (sources, around) => {
  for (const [name, source] of Object.entries(sources)) {
    const [report, fields] = [around.at(name), Object.keys(source.fields)];
    const named = [
      source.title ?? [],
      source.columns ?? [],
      Object.values(source.related).map(({ field }) => field),
    ].flat();
    for (const field of named.filter((each) => !fields.includes(each))) report.unknown("field", field, fields);
    if (source.paging.style === "cursor" && !source.paging.next)
      report.at("paging").error('Paging by cursor needs "next".');
    for (const [entityName, { equals }] of Object.entries(source.related)) {
      const entity = checkEntity(entityName, report.at("related", entityName));
      if (entity && equals) checkField(entity, equals, report.at("related", entityName, "equals"));
    }
  }
});

export function allSources(): Source[] {
  return Object.entries(readSection(sourcesSection)).map(([name, source]) => ({ ...source, name }));
}

/** A source that the actor may not see looks missing. */
export function sourceFor(actor: Actor, name: string): Source {
  const source = allSources().find((each) => each.name === name && hasRole(actor, ...each.roles));
  if (!source) throw notFound();
  return source;
}

/** The sources that the actor may see. With an entity, those that have a tab on its records. */
export function describeSources(actor: Actor, entity?: Entity): SourceDescription[] {
  return allSources()
    .filter((source) => hasRole(actor, ...source.roles) && (!entity || Object.hasOwn(source.related, entity.name)))
    .map((source) => describeSource(actor, source));
}

export function describeSource(actor: Actor, { name, label = labelFor(name), ...source }: Source): SourceDescription {
  const fields = Object.entries(source.fields).map(([field, own]) => ({
    name: field,
    label: own.label ?? labelFor(field),
  }));
  const columns = source.columns ?? fields.slice(0, 6).map((field) => field.name);
  return translateLabels({ name, label, title: source.title ?? fields[0]?.name ?? "", fields, columns }, actor.locale);
}

/** Changes with whatever decides the cache's content. */
export function fingerprintOf({ url, headers, records, key, fields, paging, cache }: Source): string {
  return createHash("sha256")
    .update(JSON.stringify([url, headers, records, key, fields, paging, cache.serverLimit]))
    .digest("hex");
}
