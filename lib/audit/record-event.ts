import { isDeepStrictEqual } from "node:util";
import { derived } from "@/lib/config/current";
import type { Values } from "@/lib/fields/field";
import { type Entity, shownFields } from "@/lib/model/entity";
import { entitiesOn } from "@/lib/model/model";
import type { Cause, ColumnTexts, EntityRecord, RecordChange } from "@/lib/model/record";
import { findNamed } from "@/lib/model/tables";
import type { Author, EventDraft, Snapshot } from "./event";
import { hasMask, isSecretName, maskValue } from "./mask";
import { differingParts, fieldTerm, wordsOf } from "./terms";

export const RECORD_PARTS = ["geometry", "categories", "organizations", "team"] as const;

export const LONGEST_TITLE = 200;

export function recordEvent(author: Author, entity: Entity, change: RecordChange, cause?: Cause): EventDraft {
  const { action, id, before: was, after: now } = change;
  const changed = was && now ? changedNames(was, now) : undefined;
  const [before, after] = [was && snapshotOf(was, changed), now && snapshotOf(now, changed)];
  if (before && change.otherColumns) before.otherColumns = maskColumns(entity, change.otherColumns);
  const title = recordTitle(entity, (now ?? was) as EntityRecord);
  const searched = searchedFields(entity);
  const texts: unknown[] = [id, author.userName, searched.includes(entity.title) && title];
  for (const name of changed ? searched.filter((each) => changed.values.includes(each)) : searched) {
    texts.push(...differingParts(before?.values?.[name], after?.values?.[name]));
  }
  const marks = changed ? [...new Set([...changed.values, ...changed.parts])].map(fieldTerm) : [];
  // The author comes last: V8 is slow to add properties to a copy, and an import makes a million of these.
  return {
    action,
    entity: entity.name,
    tableId: entity.tableId,
    recordId: id,
    title,
    before,
    after,
    causeKind: cause?.kind ?? null,
    causeId: cause?.id ?? null,
    scope: scopeOf(author, [...(was?.organizations ?? []), ...(now?.organizations ?? [])]),
    concern: action === "delete" ? "deletion" : null,
    terms: marks.concat(wordsOf(texts)),
    ...author,
  };
}

export function recordTitle(entity: Entity, { id, values }: Pick<EntityRecord, "id" | "values">): string {
  return String(maskValue(entity.title, values[entity.title]) ?? id).slice(0, LONGEST_TITLE);
}

export function scopeOf({ organizationId }: Author, organizations: string[]): string[] {
  return [...new Set(organizationId === null ? organizations : [organizationId, ...organizations])];
}

interface ChangedNames {
  values: string[];
  parts: (typeof RECORD_PARTS)[number][];
}

function changedNames(before: EntityRecord, after: EntityRecord): ChangedNames {
  return {
    values: Object.keys(after.values).filter((name) => !isDeepStrictEqual(before.values[name], after.values[name])),
    parts: RECORD_PARTS.filter((part) => !isDeepStrictEqual(before[part], after[part])),
  };
}

/** JSON without a secret stays to the letter. */
function maskColumns({ writeTable }: Entity, texts: ColumnTexts): ColumnTexts {
  const entries = Object.entries(texts).map(([name, text]) => {
    const column = findNamed(writeTable.columns, name);
    if (text === null || column?.type !== "json" || column.array) return [name, maskValue(name, text)];
    const masked = maskValue(name, parsedJson(text));
    return [name, hasMask(masked) ? JSON.stringify(masked) : text];
  });
  return Object.fromEntries(entries);
}

/** A captured row may be from before its column held JSON. */
function parsedJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

function snapshotOf(record: EntityRecord, changed: ChangedNames | undefined): Snapshot {
  const names = changed?.values ?? Object.keys(record.values);
  const values: Values = {};
  for (const name of names) values[name] = maskValue(name, record.values[name] ?? null);
  const { version, geometry, categories, organizations, team } = record;
  if (!changed) return { version, values, geometry, categories, organizations, team };
  return { version, values, ...Object.fromEntries(changed.parts.map((part) => [part, record[part]])) };
}

/** Only fields that every entity over the table shows: a match would give a hidden value away. */
function searchedFields({ tableId }: Entity): string[] {
  return derived(`audit:searched:${tableId}`, () => {
    const [first = [], ...others] = entitiesOn(tableId).map(shownFields);
    return first
      .filter(({ name, computed }) => computed?.formula !== "datetime" && !isSecretName(name))
      .map(({ name }) => name)
      .filter((name) => others.every((fields) => fields.some((field) => field.name === name)));
  });
}
