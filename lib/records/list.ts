import { type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { allOf, column } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { allowed } from "@/lib/access/predicate";
import { AppError } from "@/lib/errors/app-error";
import type { Field } from "@/lib/fields/field";
import { narrowed } from "@/lib/filters/narrowed";
import { type Box, inBoxSql } from "@/lib/geometry/geometry-sql";
import { msg } from "@/lib/i18n/message";
import { type Entity, shownFields } from "@/lib/model/entity";
import type { EntityRecord } from "@/lib/model/record";
import { normalId } from "@/lib/model/value-sql";
import { parseScalar } from "@/lib/fields/parse-scalar";
import { present, selectRecords } from "./select";

export const MOST_RECORDS_A_PAGE = 1000;

export interface ListQuery {
  /** A field, with `-` in front for falling order. The key by default. Empty values come last either way. */
  sort?: string;
  cursor?: string;
  limit?: number;
  bbox?: Box;
  /** A further condition on `r`. */
  where?: SQL;
}

export interface RecordPage {
  records: EntityRecord[];
  next: string | null;
}

/** The sort value and the id of the last record of the page before. */
type Position = [string | null, string];

/** One page of the records that the actor may see, by keyset, so that a deep page costs what the first does. */
export async function listRecords(actor: Actor, entity: Entity, list: ListQuery = {}): Promise<RecordPage> {
  const limit = Math.min(list.limit ?? 50, MOST_RECORDS_A_PAGE);
  const falling = list.sort?.startsWith("-") ?? false;
  const field = sortField(entity, list.sort?.replace(/^-/, ""));
  const after = list.cursor ? readCursor(entity, field, list.cursor) : undefined;
  const wanted = allOf([
    allowed(actor, entity, "read"),
    narrowed(actor, entity),
    list.bbox && inBoxSql(entity, list.bbox),
    list.where,
  ]);
  const rows: { record: EntityRecord; extra: { position: string | null } }[] = [];
  for (const stretch of stretches(entity, field, falling, after)) {
    if (rows.length > limit) break;
    const extra = { position: sql`to_json(${sortSql(field)}) #>> '{}'` };
    const selection = { ...stretch, where: allOf([wanted, stretch.where]), limit: limit + 1 - rows.length, extra };
    rows.push(...(await selectRecords<{ position: string | null }>(entity, selection)));
  }
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  return {
    records: rows.slice(0, limit).map(({ record }) => present(actor, entity, record)),
    next: last ? Buffer.from(JSON.stringify([last.extra.position, last.record.id])).toString("base64url") : null,
  };
}

/** Rows with a value, then rows without. Apart, each can walk an index in either direction. */
function stretches(entity: Entity, field: Field, falling: boolean, after?: Position): { where: SQL; orderBy: SQL }[] {
  const [beyond, direction] = [sql.raw(falling ? "<" : ">"), sql.raw(falling ? "DESC" : "ASC")];
  const [key, value] = [column("r", entity.key.name), sortSql(field)];
  const byKey = sql`${key} ${direction}`;
  const laterKey = after && sql`${key} ${beyond} ${after[1]}`;
  if (field.name === entity.key.name) return [{ where: allOf([laterKey]), orderBy: byKey }];
  if (after?.[0] === null) return [{ where: allOf([sql`${value} IS NULL`, laterKey]), orderBy: byKey }];
  const later = after && sql`(${value}, ${key}) ${beyond} (${after[0]}, ${after[1]})`;
  return [
    { where: allOf([sql`${value} IS NOT NULL`, later]), orderBy: sql`${value} ${direction}, ${byKey}` },
    { where: sql`${value} IS NULL`, orderBy: byKey },
  ];
}

function sortSql(field: Field): SQL {
  const stored = column("r", field.name);
  return field.array || field.type === "json" || field.type === "text" ? sql`${stored}::text` : stored;
}

function sortField(entity: Entity, name = entity.key.name): Field {
  const field = shownFields(entity).find((each) => each.name === name);
  if (!field)
    throw new AppError("bad_request", msg("errors.invalid"), { fields: { sort: msg("errors.unknownField") } });
  return field;
}

function readCursor(entity: Entity, field: Field, cursor: string): Position {
  try {
    const text = Buffer.from(cursor, "base64url").toString();
    const [value, id] = z.tuple([z.string().nullable(), z.string()]).parse(JSON.parse(text));
    const fits = value === null || field.array || parseScalar(field.type, value) !== undefined;
    if (fits && normalId(entity, id) !== undefined) return [value, id];
  } catch {
    // Refused below, like a cursor of another list.
  }
  throw new AppError("bad_request", msg("errors.badCursor"));
}
