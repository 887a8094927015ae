import { z } from "zod";
import type { Actor } from "@/lib/access/actor";
import { entityFor } from "@/lib/access/entities";
import { AppError, notFound } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";
import { getRecord } from "@/lib/records/read";
import { isSourceFailure } from "./adapter";
import { connect } from "./connect";
import { cacheState, dropFromCache, keepInCache, noteFailure, readCache, type Wanted } from "./list-cache";
import { collect, isResting, refreshCache, refreshIfOlder } from "./refresh";
import { type Source, sourceFor } from "./section";
import {
  CACHE_MODES,
  type CacheMode,
  type Freshness,
  MAX_QUERY_LENGTH,
  type SourcePage,
  type SourceRecord,
} from "./types";
import { queryWords, searchableText } from "./words";

/** A person waits no longer than this for a turn with the source. */
const PATIENCE_SECONDS = 2;
const DOWN = Symbol("down");

export const cacheModeShape = z.enum(CACHE_MODES).default("use");

export const sourceQueryShape = z.object({
  q: z.string().max(MAX_QUERY_LENGTH).optional(),
  entity: z.string().optional().describe("With id: only what is related to this record."),
  id: z.string().optional(),
  cache: cacheModeShape,
  offset: z.coerce.number().int().min(0).max(100_000).default(0),
  limit: z.coerce.number().int().min(1).max(1000).default(50),
});

export type SourceQuery = z.output<typeof sourceQueryShape>;

interface Related {
  field: string;
  value: string;
  parameter: string | undefined;
}

/** From the cache where that can answer, else from the source, and from the cache again when the source is down. */
export async function listSourceRecords(actor: Actor, name: string, request: SourceQuery): Promise<SourcePage> {
  const source = sourceFor(actor, name);
  const { q: text, cache: mode, offset, limit } = request;
  const related =
    request.entity === undefined ? undefined : await relatedTo(actor, source, request.entity, request.id ?? "");
  const wanted = { text, equal: related };
  let state = await cacheState(source);
  if (related?.value === "") {
    const { size, refreshedAt } = state;
    return { records: [], total: 0, totalIsExact: true, size, refreshedAt, from: "cache", sourceDown: false };
  }
  let sourceDown = mode === "use" && isResting(state);
  if (mode === "refresh" || (mode === "use" && !state.refreshedAt && !sourceDown)) {
    sourceDown = (await unlessDown(source, () => refreshCache(source, PATIENCE_SECONDS))) === DOWN;
    state = await cacheState(source);
  } else if (mode === "use") {
    await refreshIfOlder(source, state, source.cache.staleMinutes);
  }
  const { size, refreshedAt } = state;
  const sourceKnowsMore =
    text || related ? Boolean((text && source.searchParameter) || related?.parameter) : offset + limit > state.count;
  if (!sourceDown && (mode === "bypass" || (size === "source" && sourceKnowsMore))) {
    const page = await unlessDown(source, () => askSource(source, wanted, related, request));
    if (page !== DOWN) return { ...page, size, refreshedAt, from: "source", sourceDown };
    sourceDown = true;
  }
  const page = await readCache(source, wanted, offset, limit);
  return {
    ...page,
    totalIsExact: size !== "source",
    size,
    refreshedAt,
    from: "cache",
    sourceDown: sourceDown || state.failure !== null,
  };
}

/** The whole record from the source, if it has an address for one. Else, or when it is down, what the list knows. */
export async function getSourceRecord(
  actor: Actor,
  name: string,
  id: string,
  mode: CacheMode = "use",
): Promise<SourceRecord & Freshness> {
  const source = sourceFor(actor, name);
  const [state, { read }] = [await cacheState(source), connect(source, PATIENCE_SECONDS)];
  const live = !read ? undefined : mode === "use" && isResting(state) ? DOWN : await unlessDown(source, () => read(id));
  if (read && live !== DOWN) {
    if (mode !== "bypass") await (live ? keepInCache(source, [live]) : dropFromCache(source, id));
    if (!live) throw notFound();
    return { ...live, from: "source", sourceDown: false, refreshedAt: state.refreshedAt };
  }
  const list = read
    ? undefined
    : await listSourceRecords(actor, name, { cache: mode === "use" ? mode : "refresh", offset: 0, limit: 1 });
  const { sourceDown = true, refreshedAt = state.refreshedAt } = list ?? {};
  const [record] = (await readCache(source, { id }, 0, 1)).records;
  if (!record) throw sourceDown ? new AppError("unavailable", msg("sources.unavailable")) : notFound();
  return { ...record, from: "cache", sourceDown, refreshedAt };
}

async function askSource(
  source: Source,
  { text = "" }: Wanted,
  related: Related | undefined,
  { cache, offset, limit }: SourceQuery,
): Promise<Pick<SourcePage, "records" | "total" | "totalIsExact">> {
  // What the source cannot narrow by is looked for in as many records as the cache would hold.
  const words = source.searchParameter ? [] : queryWords(text);
  const most = words.length > 0 || (related && !related.parameter) ? source.cache.serverLimit : offset + limit;
  const narrowedBy = related?.parameter ? { parameter: related.parameter, value: related.value } : undefined;
  const { records, complete } = await collect(connect(source, PATIENCE_SECONDS), { text, narrowedBy }, most);
  const matches = records.filter(
    (record) =>
      (!related || record.values[related.field] === related.value) &&
      words.every((word) => searchableText(record).includes(word)),
  );
  const page = matches.slice(offset, offset + limit);
  if (cache !== "bypass") await keepInCache(source, page);
  return { records: page, total: matches.length, totalIsExact: complete };
}

/** The value comes from the record as the actor may read it, never from the request. */
async function relatedTo(actor: Actor, source: Source, entityName: string, id: string): Promise<Related> {
  const relation = Object.hasOwn(source.related, entityName) ? source.related[entityName] : undefined;
  if (!relation) throw notFound();
  const record = await getRecord(actor, entityFor(actor, entityName), id);
  const value = relation.equals ? record.values[relation.equals] : record.id;
  return { field: relation.field, parameter: relation.parameter, value: String(value ?? "") };
}

async function unlessDown<T>(source: Source, ask: () => Promise<T>): Promise<T | typeof DOWN> {
  try {
    return await ask();
  } catch (error) {
    if (!isSourceFailure(error)) throw error;
    if (!error.ofOneRequest) await noteFailure(source, error.message);
    return DOWN;
  }
}
