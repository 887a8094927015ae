import { SectionReader, type StringTable } from "@/lib/indexing/segments/sections";
import { loadExtents } from "@/lib/indexing/segments/store";
import type { Candidate } from "./gate";
import { FAILS, type Lane, type Matches } from "./lane";
import type { MatchRequest } from "./request";

interface Ranked extends Candidate {
  key: number;
}

/** The first `count` matches that do not fail, in order. */
export type Order = (verdicts: Uint8Array[], count: number) => Candidate[];

const NO_DATE = -Number.MAX_VALUE;

/** Ties go to the newer record, and then to the one indexed first, so that pages never overlap. */
export async function orderOf(lanes: Lane[], matches: Matches[], sort: MatchRequest["sort"]): Promise<Order> {
  const titles = sort === "title" ? await titlesOf(lanes.filter((_, at) => matches[at]?.documents.length)) : undefined;
  const keys = lanes.map((lane, at) => keysOf(lane, matches[at] as Matches, sort));
  const compare = (a: Ranked, b: Ranked): number => {
    if (a.key !== b.key) return b.key - a.key;
    if (titles) {
      const [first = "", second = ""] = [a, b].map(({ lane, document }) => titles.get(lane)?.at(document));
      if (first !== second) return first < second ? -1 : 1;
    }
    return dateOf(b) - dateOf(a) || numberOf(a) - numberOf(b);
  };
  return (verdicts, count) => {
    const least = leastOfBest(keys, verdicts, count);
    let best: Ranked[] = [];
    let last: Ranked | undefined;
    for (const [index, lane] of lanes.entries()) {
      const [laneKeys, laneVerdicts] = [keys[index] as Keys, verdicts[index] as Uint8Array];
      for (let at = 0; at < laneKeys.length; at++) {
        const key = laneKeys[at] as number;
        if (key < least || laneVerdicts[at] === FAILS) continue;
        const entry = { lane, document: matches[index]?.documents[at] as number, key };
        if ((last && compare(entry, last) > 0) || best.push(entry) < 2 * count + 64) continue;
        best = best.sort(compare).slice(0, count);
        last = best.at(-1);
      }
    }
    return best.sort(compare).slice(0, count);
  };
}

type Keys = Float32Array | Float64Array;

function keysOf({ segment }: Lane, { documents, scores }: Matches, sort: MatchRequest["sort"]): Keys {
  if (sort === "relevance") return scores;
  const keys = new Float64Array(documents.length);
  for (let at = 0; at < keys.length && sort !== "title"; at++) {
    const date = segment.dates[documents[at] as number] as number;
    keys[at] = Number.isNaN(date) ? NO_DATE : sort === "newest" ? date : -date;
  }
  return keys;
}

/** The `count`-th greatest key, found with a heap whose top is its least. */
function leastOfBest(keys: Keys[], verdicts: Uint8Array[], count: number): number {
  if (count >= keys.reduce((sum, { length }) => sum + length, 0)) return -Infinity;
  const heap = new Float64Array(count).fill(-Infinity);
  let least = -Infinity;
  for (const [index, laneKeys] of keys.entries()) {
    const laneVerdicts = verdicts[index] as Uint8Array;
    for (let at = 0; at < laneKeys.length; at++) {
      const key = laneKeys[at] as number;
      if (key > least && laneVerdicts[at] !== FAILS) least = replaceTop(heap, key);
    }
  }
  return least;
}

function replaceTop(heap: Float64Array, key: number): number {
  let hole = 0;
  for (let child = 1; child < heap.length; child = 2 * hole + 1) {
    if (child + 1 < heap.length && (heap[child + 1] as number) < (heap[child] as number)) child++;
    if ((heap[child] as number) >= key) break;
    heap[hole] = heap[child] as number;
    hole = child;
  }
  heap[hole] = key;
  return heap[0] as number;
}

function dateOf({ lane, document }: Candidate): number {
  return lane.segment.dates[document] || 0;
}

function numberOf({ lane, document }: Candidate): number {
  return lane.segment.numbers[document] as number;
}

async function titlesOf(lanes: Lane[]): Promise<Map<Lane, StringTable>> {
  const read = await loadExtents(lanes.map(({ segment }) => segment.titlesExtent()));
  return new Map(lanes.map((lane) => [lane, new SectionReader(read(lane.segment.titlesExtent())).strings()]));
}
