import { isDeepStrictEqual } from "node:util";
import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import { tableSql } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { mayEver, readableCategories } from "@/lib/access/entities";
import type { Snapshot } from "@/lib/audit/event";
import { hasMask } from "@/lib/audit/mask";
import { AppError, forbidden } from "@/lib/errors/app-error";
import { isEditable } from "@/lib/fields/field";
import { isSameValue } from "@/lib/fields/parse-value";
import { msg } from "@/lib/i18n/message";
import { type Entity, shownFields } from "@/lib/model/entity";
import { localizedEntity } from "@/lib/model/model";
import type { EntityRecord } from "@/lib/model/record";
import { hasIdSql } from "@/lib/model/value-sql";
import type { RecordInput } from "@/lib/records/input";
import { LINK_KINDS } from "@/lib/records/links";
import { openRecord } from "@/lib/records/read";
import { presentEvents } from "./present";
import { deletedWith } from "./restore";
import { newestFirst, type SeenEvent, selectEvents } from "./select";
import { wordingOf } from "./sentence";
import type { UndoPlan } from "./types";
import { shareGeometry, writerOf } from "./writer";

type Planned = { plan: UndoPlan; input?: RecordInput; refusal?: undefined } | { plan?: undefined; refusal: AppError };

const LATER_EDITS_SHOWN = 5;

/** What undoing a record's change would do, or why it cannot be done. The write path checks everything again. */
export async function planUndo(
  actor: Actor,
  entity: Entity,
  event: SeenEvent,
  record: EntityRecord | undefined,
): Promise<Planned> {
  const id = event.recordId as string;
  if (event.erasure !== null && event.title === null) return refuse("erased");
  const later = await laterChanges(actor, entity, event);
  const common = {
    laterEdits: await presentEvents(actor, later.slice(0, LATER_EDITS_SHOWN)),
    overwrites: [],
    related: 0,
    asks: [],
  };
  if (event.action === "delete") {
    if (!mayEver(actor, entity, "create")) return { refusal: forbidden() };
    const taken = await query(sql`SELECT FROM ${tableSql(entity.writeTable)} r WHERE ${hasIdSql(entity, [id])}`);
    if (taken.length > 0) return refuse("notDeleted");
    const related = (await deletedWith(entity, event)).filter(({ event: { action } }) => action === "delete");
    const asks = askedBy(localizedEntity(writerOf(event, entity), actor.locale));
    return { plan: { ...common, kind: "restore", version: null, related: related.length, asks } };
  }
  if (!record) return refuse("recordGone");
  const { rights } = await openRecord(actor, entity, id);
  if (!rights[event.action === "create" ? "delete" : "update"]) return { refusal: forbidden() };
  if (event.action === "create") return { plan: { ...common, kind: "delete", version: record.version } };

  const { input, overwrites } = reversal(actor, entity, record, event);
  if (Object.keys(input).length === 0) return refuse("nothingToRevert");
  return { plan: { ...common, kind: "revert", version: record.version, overwrites, asks: askedBy(entity) }, input };
}

function askedBy({ fields }: Entity): UndoPlan["asks"] {
  return fields
    .filter((field) => field.formOnly && field.required && isEditable(field, undefined))
    .map(({ name, label, options }) => ({ name, label, options: options?.filter(({ disabled }) => !disabled) }));
}

function refuse(reason: string): Planned {
  return { refusal: new AppError("conflict", msg(`audit.errors.${reason}`)) };
}

async function laterChanges(actor: Actor, entity: Entity, event: SeenEvent): Promise<SeenEvent[]> {
  const filter = { entity: entity.name, id: event.recordId as string, from: event.at };
  const lists = await Promise.all(
    ["create", "update", "delete"].map((action) =>
      selectEvents(actor, { ...filter, action }, undefined, LATER_EDITS_SHOWN + 1),
    ),
  );
  return lists
    .flat()
    .filter((each) => newestFirst(each, event) < 0)
    .sort(newestFirst);
}

/** The write that sets back what the event changed and nothing else. Fields that nobody may edit stay. */
function reversal(
  actor: Actor,
  entity: Entity,
  record: EntityRecord,
  event: SeenEvent,
): { input: RecordInput; overwrites: string[] } {
  const [before, after]: [Snapshot, Snapshot] = [event.before ?? {}, event.after ?? {}];
  const isOwnGeometry = entity.geometry && shareGeometry(entity, writerOf(event, entity));
  const input: RecordInput = {};
  const overwrites: string[] = [];
  for (const field of shownFields(entity)) {
    const [was, now] = [before.values?.[field.name], record.values[field.name]];
    if (was === undefined || hasMask(was) || !isEditable(field, record.values) || isSameValue(field, was, now))
      continue;
    input.values = { ...input.values, [field.name]: was };
    if (!isSameValue(field, after.values?.[field.name], now)) overwrites.push(field.label);
  }
  if (isOwnGeometry && before.geometry !== undefined && !isDeepStrictEqual(before.geometry, record.geometry)) {
    input.geometry = before.geometry;
    if (!isDeepStrictEqual(after.geometry, record.geometry))
      overwrites.push(wordingOf("parts", "geometry", actor.locale) ?? "");
  }
  for (const kind of LINK_KINDS) {
    const [was = [], became = []] = [before[kind], after[kind]];
    // Links that were added or removed since then stay as they are.
    const kept = record[kind].filter((id) => was.includes(id) || !became.includes(id));
    const all = [...new Set([...kept, ...was.filter((id) => !became.includes(id))])];
    const wanted = kind === "categories" ? readableCategories(actor, all) : all;
    if (!isDeepStrictEqual(wanted, record[kind])) input[kind] = wanted;
  }
  return { input, overwrites };
}
