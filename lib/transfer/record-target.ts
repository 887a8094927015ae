import path from "node:path";
import { sql } from "drizzle-orm";
import { query, runScript } from "@/db/client";
import { column, tableSql } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { mayEver } from "@/lib/access/entities";
import type { LinkKind } from "@/lib/access/predicate";
import { isAdmin } from "@/lib/access/roles";
import { forbidden, invalid } from "@/lib/errors/app-error";
import { checkValue } from "@/lib/fields/check-value";
import { parseScalar } from "@/lib/fields/parse-scalar";
import { parseValue } from "@/lib/fields/parse-value";
import { addFile } from "@/lib/files/store";
import type { Message } from "@/lib/i18n/message";
import { quoteTable } from "@/lib/model/choices";
import { type Entity, fieldOf } from "@/lib/model/entity";
import type { Cause, EntityRecord } from "@/lib/model/record";
import { createRecords } from "@/lib/records/create";
import type { RecordInput } from "@/lib/records/input";
import { LINK_KINDS } from "@/lib/records/links";
import { getRecords } from "@/lib/records/read";
import { updateRecords } from "@/lib/records/update";
import { wholeFile } from "@/lib/text/table";
import { findByField, findByTitle } from "./find-records";
import type { ImportOptions } from "./import-options";
import { onPositions } from "./isolate";
import { type LinkNames, linkNamesFor, requireIds } from "./link-names";
import { findSlot } from "./mapping";
import { recordSlots } from "./record-slots";
import { refusal, rowProblem } from "./refusal";
import { GEOMETRY, type ImportTarget, type ReadyRow, type WrittenRow } from "./target";

interface Context {
  actor: Actor;
  entity: Entity;
  key: string;
  mode: ImportOptions["mode"];
  cause: Cause;
  names: (kind: LinkKind) => Promise<LinkNames>;
  /** Ids that every record gets. */
  added: Record<LinkKind, string[]>;
}

const ANALYZED_FROM = 1000;

export function mayImportInto(actor: Actor, entity: Entity): boolean {
  return mayEver(actor, entity, "create") || mayEver(actor, entity, "update");
}

/** Rows become records through the write path, so rights, validation and audit are those of a single edit. */
export async function recordTarget(
  actor: Actor,
  entity: Entity,
  options: ImportOptions,
  cause: Cause,
): Promise<ImportTarget> {
  if (!mayImportInto(actor, entity)) throw forbidden();
  const slots = recordSlots(actor, entity);
  const key = fieldOf(entity, options.key ? findSlot(slots, options.key).name : entity.key.name);
  if (!key || key.multiple || key.formOnly || key.type === "json") throw refusal("notKey", { name: options.key ?? "" });
  const names = linkNamesFor(actor);
  const given = { categories: options.categories, organizations: options.organizations, team: undefined };
  const added: Context["added"] = { categories: [], organizations: [], team: [] };
  for (const kind of LINK_KINDS) {
    for (const text of given[kind] ?? []) added[kind].push(...requireIds(await names(kind), text));
  }
  const context = { actor, entity, key: key.name, mode: options.mode, cause, names, added };
  return {
    name: entity.name,
    ...slots,
    key: key.name,
    needsKey: options.mode === "update" || key.name !== entity.key.name,
    missingLinks: [
      ...(entity.visibility.categories && added.categories.length === 0 ? ["categories"] : []),
      ...(entity.visibility.organizations && added.organizations.length === 0 && !actor.organization
        ? ["organizations"]
        : []),
    ],
    normalKey: (text) => String(parseScalar(key.type, text) ?? text),
    otherProblems: (values) => otherProblems(entity, values),
    write: (rows) => writeRecords(context, rows),
    settle: (written) => settleTable(entity, written),
  };
}

async function writeRecords(context: Context, rows: ReadyRow[]): Promise<WrittenRow[]> {
  const { actor, entity, cause } = context;
  const stored = await storedRecords(context, rows);
  const inputs = await withReferences(context, rows);
  const blanks = personalBlanks(actor, entity);
  const linkNames: Partial<Record<LinkKind, LinkNames>> = {};
  for (const kind of LINK_KINDS) {
    if (rows.some(({ values }) => values[`@${kind}`])) linkNames[kind] = await context.names(kind);
  }
  for (const [at, input] of inputs.entries()) {
    Object.assign(input, linksOf(context, linkNames, rows[at] as ReadyRow, stored[at], at));
    input.values = stored[at] ? valuesToUpdate(entity, input.values) : Object.assign({}, blanks, input.values);
  }

  const written: WrittenRow[] = [];
  const options = { cause, history: isAdmin(actor) };
  const fresh = stored.flatMap((record, at) => (record ? [] : at));
  if (fresh.length > 0) {
    if (!mayEver(actor, entity, "create")) throw rowProblem(fresh[0] ?? 0, context.key, "mayNotAdd");
    const drafts = fresh.map((at) => inputs[at] ?? {});
    const records = await onPositions(fresh, () => createRecords(actor, entity, drafts, options));
    records.forEach(({ id }, index) => (written[fresh[index] ?? 0] = { id, outcome: "created" }));
  }
  const known = stored.flatMap((record, at) => (record ? { record, at } : []));
  const updates = known.map(({ record, at }) => ({ ...inputs[at], id: record.id, version: record.version }));
  const positions = known.map(({ at }) => at);
  const afters = await onPositions(positions, () => updateRecords(actor, entity, updates, options));
  known.forEach(({ record, at }, index) => {
    written[at] = { id: record.id, outcome: afters[index]?.version === record.version ? "unchanged" : "updated" };
  });
  await attachDocuments(context, rows, written);
  return written;
}

async function attachDocuments({ actor, entity }: Context, rows: ReadyRow[], written: WrittenRow[]): Promise<void> {
  for (const [
    at,
    {
      source: { file },
    },
  ] of rows.entries()) {
    if (!file) continue;
    const upload = { name: path.posix.basename(file.name), content: await wholeFile(file) };
    await onPositions([at], () => addFile(actor, entity, written[at]?.id ?? "", upload, { replace: true }));
  }
}

/** The record that each row updates, if any. */
async function storedRecords(
  { actor, entity, key, mode }: Context,
  rows: ReadyRow[],
): Promise<(EntityRecord | undefined)[]> {
  const keys = rows.map(({ values }) => String(values[key] ?? ""));
  const found = await findByField(actor, entity, fieldOf(entity, key) ?? entity.key, keys.filter(Boolean));
  const ids = keys.map((value, position) => {
    const [id, rival] = found.get(value) ?? [];
    if (rival) throw rowProblem(position, key, "severalRecords");
    if (id && mode === "add") throw rowProblem(position, key, "exists");
    if (!id && mode === "update") throw rowProblem(position, key, "noRecord");
    return id;
  });
  const records = found.size > 0 ? await getRecords(actor, entity, [...found.values()].flat()) : [];
  const byId = new Map<string | undefined, EntityRecord>(records.map((record) => [record.id, record]));
  return ids.map((id) => byId.get(id));
}

async function withReferences({ actor, entity }: Context, rows: ReadyRow[]): Promise<RecordInput[]> {
  const inputs = rows.map(({ values }) => ({
    values: inFields(entity, values),
    geometry: values[GEOMETRY],
  }));
  for (const { name, reference, multiple } of entity.fields) {
    const texts = reference && !multiple ? inputs.map(({ values }) => String(values[name] ?? "").trim()) : [];
    if (!reference || !texts.some(Boolean)) continue;
    const titled = await findByTitle(actor, reference, texts.filter(Boolean));
    inputs.forEach(({ values }, position) => {
      const [id = texts[position], rival] = titled.get(texts[position] ?? "") ?? [];
      if (rival) throw rowProblem(position, name, "severalTitled");
      if (id) values[name] = id;
    });
  }
  return inputs;
}

function inFields(entity: Entity, values: ReadyRow["values"]): Record<string, unknown> {
  const own: Record<string, unknown> = {};
  for (const name of Object.keys(values)) if (fieldOf(entity, name)) own[name] = values[name];
  return own;
}

/** A column replaces a record's links. What the options name is added to them. */
function linksOf(
  { added }: Context,
  names: Partial<Record<LinkKind, LinkNames>>,
  { values, categoriesIfNew }: ReadyRow,
  stored: EntityRecord | undefined,
  position: number,
): Partial<Record<LinkKind, string[]>> {
  const links: Partial<Record<LinkKind, string[]>> = {};
  for (const kind of LINK_KINDS) {
    const texts = values[`@${kind}`] as string[] | null | undefined;
    const unsaid = stored?.[kind] ?? (kind === "categories" ? categoriesIfNew : undefined) ?? [];
    const ids = texts === undefined ? [...unsaid] : [];
    for (const text of texts ?? []) {
      const found = (names[kind] as LinkNames).find(text);
      if (found.problem !== undefined) throw invalid({ [kind]: found.problem }, { position });
      ids.push(...found.ids);
    }
    const isStated = added[kind].length > 0 || (stored ? texts !== undefined : ids.length > 0);
    if (isStated) links[kind] = [...ids, ...added[kind]];
  }
  return links;
}

/** The operator is no user, so a default such as the owner's name has nobody to stand for. */
function personalBlanks(actor: Actor, entity: Entity): Record<string, null> {
  const personal = entity.fields.filter((field) => !field.required && String(field.default).includes("${user."));
  return actor.id === null ? Object.fromEntries(personal.map(({ name }) => [name, null])) : {};
}

/** An empty cell cannot clear a column that must have a value, and the time of a change is that of this one. */
function valuesToUpdate(entity: Entity, values: RecordInput["values"] = {}): RecordInput["values"] {
  const isKept = ([name, value]: [string, unknown]): boolean => {
    const { computed, filledByDatabase } = fieldOf(entity, name) ?? {};
    if (computed?.on.includes("update") && !computed.when) return false;
    return value !== null || !(filledByDatabase || name === entity.key.name);
  };
  return Object.fromEntries(Object.entries(values).filter(isKept));
}

function otherProblems(entity: Entity, values: ReadyRow["values"]): Record<string, Message> {
  const problems = entity.fields.flatMap((field) => {
    if (values[field.name] === undefined) return [];
    const { value = null, problem = checkValue(field, value) } = parseValue(field, values[field.name]);
    return problem ? [[field.name, problem]] : [];
  });
  return Object.fromEntries(problems);
}

/** Moves a numbered key's sequence past the imported keys, and lets the planner know of the new rows. */
async function settleTable(entity: Entity, written: number): Promise<void> {
  const { key, writeTable } = entity;
  if (key.type === "integer" || key.type === "bigint") {
    await query(sql`
      SELECT setval(name, largest) FROM pg_get_serial_sequence(${quoteTable(writeTable)}, ${key.name}) name,
        (SELECT max(${column("r", key.name)}) AS largest FROM ${tableSql(writeTable)} r) keys
      WHERE CASE WHEN has_sequence_privilege(name, 'UPDATE') THEN largest > coalesce(pg_sequence_last_value(name), 0) END`);
  }
  if (written < ANALYZED_FROM) return;
  await runScript(`ANALYZE ${quoteTable(writeTable)}, switchboard.record_categories, switchboard.record_organizations`);
}
