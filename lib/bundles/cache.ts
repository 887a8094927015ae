import { z } from "zod";
import type { Actor } from "@/lib/access/actor";
import { parseInput } from "@/lib/errors/parse-input";
import { MOST_CACHED_RECORDS, policyOf } from "./offline-section";
import { type Entry, leadingIds, readEntries } from "./read-records";
import { deviceSourcesFor, layoutOf, sourceNamed } from "./source";
import { packUpdate } from "./update";

/** Nobody asked for the cache, so it must not tie up a slow line with a few huge records. */
const MOST_BYTES_A_RECORD = 8000;
const LEAST_BUDGET = 1_000_000;

export const cacheRequestShape = z.strictObject({
  held: z
    .array(z.tuple([z.string(), z.string()]))
    .max(2 * MOST_CACHED_RECORDS)
    .default([])
    .describe("The id and stamp of each record that the device has."),
  wanted: z
    .array(z.string())
    .max(MOST_CACHED_RECORDS)
    .default([])
    .describe("Ids that the user met lately. They go first."),
});

/** The gzipped update that brings a device's cache of an index up to date. The server remembers nothing about it. */
export async function updateCache(
  actor: Actor,
  name: string,
  input: z.input<typeof cacheRequestShape>,
): Promise<Buffer> {
  const { held, wanted } = parseInput(cacheRequestShape, input);
  const source = sourceNamed(deviceSourcesFor(actor), name);
  const { cacheSize } = policyOf(name);
  const leading = await leadingIds(source, cacheSize + 1);
  const ids = [...new Set([...wanted, ...leading])];
  const found = new Map((await readEntries(source, ids)).map((entry) => [entry.id, entry]));

  const kept: Entry[] = [];
  let budget = Math.max(cacheSize * MOST_BYTES_A_RECORD, LEAST_BUDGET);
  for (const entry of ids.flatMap((id) => found.get(id) ?? [])) {
    if (kept.length === cacheSize || entry.bytes > budget) continue;
    budget -= entry.bytes;
    kept.push(entry);
  }
  const whole = leading.length <= cacheSize && kept.length === found.size;
  return (await packUpdate(source, layoutOf(source), { wanted: kept, held, whole })).content;
}
