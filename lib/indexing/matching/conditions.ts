import { createHash } from "node:crypto";
import { RecentlyUsed } from "@/lib/indexing/segments/recently-used";
import type { Attribute, Segment } from "@/lib/indexing/segments/segment";
import { singleton } from "@/lib/process/singleton";
import { type Bits, addBit, noBits } from "./bits";
import type { Condition } from "./request";

export const UNKNOWN = 0;
export const PASSES = 1;
export const FAILS = 2;

/** A condition on one segment. Each list of values is judged once, when a document that has it is first met. */
export interface Test extends Attribute {
  values: ReadonlySet<string>;
  verdicts: Uint8Array;
  outcome: Outcome;
}

/** What is known so far of one condition on one segment. */
interface Outcome {
  verdicts: Uint8Array;
  documents: number;
  passing?: Bits;
}

const FEW_LISTS = 16;
const CACHED_BYTES = 24 * 1024 * 1024;

/** Found by the condition's own values, so a user whose rights have changed meets another entry. */
const outcomes = singleton(
  "search.outcomes",
  () => new RecentlyUsed<Outcome>(CACHED_BYTES, ({ verdicts, documents }) => verdicts.length + documents / 8 + 600),
);
const digests = new WeakMap<Condition, string>();

export function testsOf(segment: Segment, conditions: Condition[]): Test[] {
  const tests: Test[] = [];
  for (const condition of conditions) {
    const { attribute, values } = condition;
    const { lists, codes } = segment.attributes.get(attribute) ?? { lists: [[]], codes: new Uint32Array(segment.size) };
    if (lists.length <= FEW_LISTS && lists.every((list) => list.some((value) => values.has(value)))) continue;
    const key = `${segment.stored.id} ${digestOf(condition)}`;
    const outcome = outcomes.peek(key) ?? { verdicts: new Uint8Array(lists.length), documents: segment.size };
    tests.push({ lists, codes, values, verdicts: outcome.verdicts, outcome: outcomes.keep(key, outcome) });
  }
  return tests;
}

export function passes(tests: Test[], document: number): boolean {
  for (const test of tests) {
    const code = test.codes[document] as number;
    if ((test.verdicts[code] || judge(test, code)) === FAILS) return false;
  }
  return true;
}

/** Every document that passes. Do not change it. */
export function passingBits(test: Test): Bits {
  const { codes, verdicts, outcome } = test;
  if (outcome.passing) return outcome.passing;
  const passing = noBits(codes.length);
  for (let document = 0; document < codes.length; document++) {
    const code = codes[document] as number;
    if ((verdicts[code] || judge(test, code)) === PASSES) addBit(passing, document);
  }
  return (outcome.passing = passing);
}

export function judge({ lists, values, verdicts }: Test, code: number): number {
  return (verdicts[code] = lists[code]?.some((value) => values.has(value)) ? PASSES : FAILS);
}

function digestOf(condition: Condition): string {
  const digest =
    digests.get(condition) ??
    createHash("sha256")
      .update(JSON.stringify([condition.attribute, ...condition.values]))
      .digest("base64");
  digests.set(condition, digest);
  return digest;
}
