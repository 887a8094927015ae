import type { BundleRecord } from "@/lib/bundles/format";
import type { RecordPreview } from "@/lib/bundles/profile-types";
import type { Copy } from "@/lib/offline/protocol";
import type { SearchHit, SearchRequest, SearchResponse, SuggestResponse } from "@/lib/search/types";
import { connection } from "./connection";
import { runningDevice } from "./device";
import { deviceState } from "./device-state";

export interface LocalAnswer<T> {
  /** Whether the server would say the same, and need not be asked. */
  suffices: boolean;
  /** Undefined when the device cannot answer. It never rejects. */
  response: Promise<T | undefined>;
}

const NO_ANSWER = { suffices: false, response: Promise.resolve(undefined) };

/** The first results, from the copies that were checked under the user's present rights, and from `serverHits`. */
export function searchDevice(request: SearchRequest, serverHits: SearchHit[]): LocalAnswer<SearchResponse> {
  const [wanted, trusted] = [indexesOf(request), trustedIndexes()];
  const suffices = wanted.length > 0 && wanted.every(isComplete);
  const used = trusted.filter((index) => isComplete(index) || wanted.includes(index));
  const worker = runningDevice()?.worker;
  if (!worker || !wanted.some((index) => used.includes(index))) return NO_ANSWER;
  // A word that a partial copy lacks is not therefore misspelt, and a later page of it is not the server's later page.
  const isWhole = wanted.every((index) => used.includes(index) && copyOf(index)?.whole);
  if (!isWhole && request.offset) return NO_ANSWER;
  const response = isWhole
    ? worker.call("search", request, used)
    : worker.call("search", { ...request, spelling: false }, used, serverHits);
  return { suffices, response: quietly(response) };
}

/** The best that the device has, however old. */
export async function searchOffline(request: SearchRequest): Promise<SearchResponse | undefined> {
  const device = runningDevice();
  await device?.opened;
  return device && quietly(device.worker.call("search", request, heldIndexes()));
}

/** Undefined when the server knows better. */
export async function suggestOnDevice(request: SearchRequest): Promise<SuggestResponse | undefined> {
  const worker = runningDevice()?.worker;
  const wanted = indexesOf(request);
  const answers = connection.get() === "offline" || (wanted.length > 0 && wanted.every(isComplete));
  return worker && answers ? quietly(worker.call("suggest", request, wanted)) : undefined;
}

export function previewOnDevice(index: string, id: string): LocalAnswer<RecordPreview> {
  const worker = runningDevice()?.worker;
  if (!worker || !trustedIndexes().includes(index)) return NO_ANSWER;
  const { current, profile } = deviceState.get();
  const suffices = current.includes(index) && !profile?.indexes.find(({ name }) => name === index)?.auditsViews;
  return { suffices, response: quietly(worker.call("preview", index, id)) };
}

export async function previewOffline(index: string, id: string): Promise<RecordPreview | undefined> {
  const device = runningDevice();
  await device?.opened;
  return device && quietly(device.worker.call("preview", index, id));
}

export function keepRecord(index: string, record: BundleRecord): void {
  const worker = runningDevice()?.worker;
  if (worker && copyOf(index)?.kind === "cache") void quietly(worker.call("keep", index, record));
}

/** What the server has found goes into the caches that may lack it. */
export function wantRecords(hits: SearchHit[]): void {
  const { profile, copies } = deviceState.get();
  for (const { index } of copies.filter(({ whole }) => !whole)) {
    const categories = profile?.options.categories.filter((category) => category.index === index) ?? [];
    const ids = hits.filter((hit) => categories.some(({ name }) => name === hit.searchCategory)).map(({ id }) => id);
    if (ids.length > 0) runningDevice()?.syncer?.want(index, ids);
  }
}

function indexesOf(request: SearchRequest): string[] {
  const categories = runningDevice()?.setup?.options.categories ?? [];
  return categories.filter(({ name }) => !request.in?.length || request.in.includes(name)).map(({ index }) => index);
}

function copyOf(index: string): Copy | undefined {
  return deviceState.get().copies.find((copy) => copy.index === index);
}

function heldIndexes(): string[] {
  return deviceState.get().copies.map(({ index }) => index);
}

function trustedIndexes(): string[] {
  const { setup, syncer } = runningDevice() ?? {};
  const rights = syncer?.rights ?? setup?.rights;
  return heldIndexes().filter((index) => copyOf(index)?.rights === rights && !setup?.narrowed.includes(index));
}

function isComplete(index: string): boolean {
  return copyOf(index)?.whole === true && deviceState.get().current.includes(index) && trustedIndexes().includes(index);
}

/** The server is still there to ask. */
function quietly<T>(answer: Promise<T>): Promise<T | undefined> {
  return answer.catch(() => undefined);
}
