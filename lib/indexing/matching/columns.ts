import { RecentlyUsed } from "@/lib/indexing/segments/recently-used";
import type { ReadExtent } from "@/lib/indexing/segments/store";
import { singleton } from "@/lib/process/singleton";
import { type Bits, addBit, noBits } from "./bits";
import type { Form } from "./forms";
import { frequenciesOf } from "./frequencies";
import type { Lane } from "./lane";

/** A frequent word's postings in one segment, unpacked so that any document can be looked up. */
export interface Column {
  holders: Bits;
  /** How many they are. */
  size: number;
  /** By document. Those of `LARGE` or more are in `large`. */
  frequencies: Uint8Array;
  large: Map<number, number>;
  greatest: number;
}

export const LARGE = 255;

/** Fewer postings than this are decoded sooner than a column is read. */
const FREQUENT = { share: 1 / 16, postings: 256 };
const CACHED_BYTES = 80 * 1024 * 1024;

const cache = singleton(
  "search.columns",
  () => new RecentlyUsed<Column>(CACHED_BYTES, (one) => 1.125 * one.frequencies.length + 40 * one.large.size + 600),
);

export function isFrequent({ segment }: Lane, forms: Form[]): boolean {
  const postings = forms.reduce((sum, { term }) => sum + (segment.counts[term] as number), 0);
  return postings >= FREQUENT.postings && postings >= FREQUENT.share * segment.size;
}

export function keptColumn(lane: Lane, forms: Form[]): Column | undefined {
  const key = keyOf(lane, forms);
  const column = cache.peek(key);
  return column && cache.keep(key, column);
}

/** It holds replaced documents too, since it outlives the snapshot. */
export function unpackColumn(lane: Lane, forms: Form[], read: ReadExtent): Column {
  const { segment } = lane;
  const { matches, size } = frequenciesOf({ segment, dead: undefined }, forms, read);
  const [holders, frequencies, large] = [noBits(segment.size), new Uint8Array(segment.size), new Map<number, number>()];
  let greatest = 0;
  for (let at = 0; at < size; at++) {
    const document = matches.documents[at] as number;
    const frequency = matches.scores[at] as number;
    addBit(holders, document);
    frequencies[document] = Math.min(frequency, LARGE);
    if (frequency >= LARGE) large.set(document, frequency);
    if (frequency > greatest) greatest = frequency;
  }
  return cache.keep(keyOf(lane, forms), { holders, size, frequencies, large, greatest });
}

function keyOf({ segment }: Lane, forms: Form[]): string {
  const named = forms.map(({ term, languages = [] }) => [term, ...languages].join(":"));
  return `${segment.stored.id} ${named.join()}`;
}
