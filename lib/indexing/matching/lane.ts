import { boostOf } from "@/lib/indexing/ranking-rules";
import { WEIGHT_UNIT } from "@/lib/indexing/segments/format";
import type { Segment } from "@/lib/indexing/segments/segment";
import type { Arena } from "./arena";
import { bitOf } from "./bits";
import { type Test, testsOf } from "./conditions";
import type { Condition, Period, Ranking, Target } from "./request";

/** One segment in one search. */
export interface Lane {
  target: Target;
  segment: Segment;
  dead?: Uint8Array;
  liveDocuments: number;
  /** The target's conditions. */
  tests: Test[];
  /** Whether its documents count in the statistics of ranking. */
  ranked: boolean;
  arena: Arena;
  /** The frequency at which a word earns half of its weight is `fixed + perLength * length`. */
  saturation: { fixed: number; perLength: number };
  boost: number;
}

/** Documents of one segment, in no order, with a number for each. */
export interface Matches {
  documents: Int32Array;
  scores: Float32Array;
}

export const NO_MATCHES: Matches = { documents: new Int32Array(0), scores: new Float32Array(0) };

export function lanesOf(
  targets: Target[],
  { saturation: k1, lengthNormalization: b, boosts }: Ranking,
  arena: Arena,
): Lane[] {
  return targets.flatMap((target) => {
    const ranked = target.scopes.some((scope) => scope.searched);
    const saturation = {
      fixed: WEIGHT_UNIT * k1 * (1 - b),
      perLength: (WEIGHT_UNIT * k1 * b) / target.snapshot.averageLength,
    };
    const boost = boostOf(target.name, boosts);
    return target.snapshot.parts.flatMap(({ segment, dead, liveDocuments }) => {
      if (liveDocuments === 0) return [];
      return {
        target,
        segment,
        dead,
        liveDocuments,
        ranked,
        arena,
        saturation,
        boost,
        tests: testsOf(segment, target.conditions),
      };
    });
  });
}

/** Moves those of the first `size` matches that pass to the front, and answers how many they are. */
export function keepPassing({ documents, scores }: Matches, size: number, tests: Test[]): number {
  for (const test of tests) {
    let kept = 0;
    for (let at = 0; at < size; at++) {
      const document = documents[at] as number;
      documents[kept] = document;
      scores[kept] = scores[at] as number;
      // Without a branch, which the processor could not foresee.
      kept += bitOf(test, document);
    }
    size = kept;
  }
  return size;
}

/** Room for so many matches, which lasts for the rest of the search. */
export function newMatches({ arena }: Lane, size: number): Matches {
  if (size === 0) return NO_MATCHES;
  const { buffer, byteOffset } = arena(8 * size);
  return {
    documents: new Int32Array(buffer, byteOffset, size),
    scores: new Float32Array(buffer, byteOffset + 4 * size, size),
  };
}

/** A copy that lasts as long. */
export function firstMatches(lane: Lane, { documents, scores }: Matches, size: number): Matches {
  const copy = newMatches(lane, size);
  copy.documents.set(documents.subarray(0, size));
  copy.scores.set(scores.subarray(0, size));
  return copy;
}

export function narrow(lane: Lane, matches: Matches, conditions: Condition[], period?: Period): Matches {
  const { segment } = lane;
  const tests = matches.documents.length > 0 ? testsOf(segment, conditions) : [];
  if (tests.length === 0 && !period) return matches;
  const copy = firstMatches(lane, matches, matches.documents.length);
  let size = keepPassing(copy, copy.documents.length, tests);
  if (period) {
    let kept = 0;
    for (let at = 0; at < size; at++) {
      const date = segment.dates[copy.documents[at] as number] as number;
      if (!(date >= period.from && date < period.until)) continue;
      copy.documents[kept] = copy.documents[at] as number;
      copy.scores[kept++] = copy.scores[at] as number;
    }
    size = kept;
  }
  return { documents: copy.documents.subarray(0, size), scores: copy.scores.subarray(0, size) };
}
