import type { Attribute, Segment } from "@/lib/indexing/segments/segment";
import type { Arena } from "./arena";
import type { Condition, Period, Target } from "./request";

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
}

/** Documents of one segment, in no order, with a number for each. */
export interface Matches {
  documents: Int32Array;
  scores: Float32Array;
}

export const NO_MATCHES: Matches = { documents: new Int32Array(0), scores: new Float32Array(0) };

export const UNKNOWN = 0;
export const PASSES = 1;
export const FAILS = 2;

/** A condition on one segment. Each list of values is judged once, when a document that has it is first met. */
export interface Test extends Attribute {
  values: ReadonlySet<string>;
  verdicts: Uint8Array;
}

const FEW_LISTS = 16;

export function lanesOf(targets: Target[], arena: Arena): Lane[] {
  return targets.flatMap((target) => {
    const ranked = target.scopes.some((scope) => scope.searched);
    return target.snapshot.parts.flatMap(({ segment, dead, liveDocuments }) => {
      if (liveDocuments === 0) return [];
      return { target, segment, dead, liveDocuments, ranked, arena, tests: testsOf(segment, target.conditions) };
    });
  });
}

export function testsOf(segment: Segment, conditions: Condition[]): Test[] {
  return conditions.flatMap(({ attribute, values }) => {
    const { lists, codes } = segment.attributes.get(attribute) ?? { lists: [[]], codes: new Uint32Array(segment.size) };
    const test = { lists, codes, values, verdicts: new Uint8Array(lists.length) };
    const allPass = lists.length <= FEW_LISTS && lists.every((_, code) => judge(test, code) === PASSES);
    return allPass ? [] : test;
  });
}

export function passes(tests: Test[], document: number): boolean {
  for (const test of tests) {
    const code = test.codes[document] as number;
    if ((test.verdicts[code] || judge(test, code)) === FAILS) return false;
  }
  return true;
}

/** Moves those of the first `size` matches that pass to the front, and answers how many they are. */
export function keepPassing({ documents, scores }: Matches, size: number, tests: Test[]): number {
  for (const test of tests) {
    const { codes, verdicts } = test;
    let kept = 0;
    for (let at = 0; at < size; at++) {
      const document = documents[at] as number;
      const code = codes[document] as number;
      documents[kept] = document;
      scores[kept] = scores[at] as number;
      // Without a branch, which the processor could not foresee.
      kept += (verdicts[code] || judge(test, code)) & PASSES;
    }
    size = kept;
  }
  return size;
}

/** A copy that lasts for the rest of the search. */
export function firstMatches({ arena }: Lane, { documents, scores }: Matches, size: number): Matches {
  if (size === 0) return NO_MATCHES;
  const { buffer, byteOffset } = arena(8 * size);
  const copy = {
    documents: new Int32Array(buffer, byteOffset, size),
    scores: new Float32Array(buffer, byteOffset + 4 * size, size),
  };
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

function judge({ lists, values, verdicts }: Test, code: number): number {
  return (verdicts[code] = lists[code]?.some((value) => values.has(value)) ? PASSES : FAILS);
}
