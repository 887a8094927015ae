import { createHash } from "node:crypto";
import { RecentlyUsed } from "@/lib/indexing/segments/recently-used";
import type { Segment } from "@/lib/indexing/segments/segment";
import { singleton } from "@/lib/process/singleton";
import { type Bits, bitOf, noBits } from "./bits";
import type { Condition } from "./request";

/** A condition on one segment, as the documents that pass it. It is shared, so never change it. */
export type Test = Bits;

const CACHED_BYTES = 32 * 1024 * 1024;
/** For a condition that every document passes. */
const NO_TEST = noBits(0);

/** Found by the condition's own values, so a user whose rights have changed meets another entry. */
const kept = singleton("search.tests", () => new RecentlyUsed<Test>(CACHED_BYTES, (test) => test.byteLength + 400));
const digests = new WeakMap<Condition, string>();

export function testsOf(segment: Segment, conditions: Condition[]): Test[] {
  const tests = conditions.map((condition) => {
    const key = `${segment.stored.id} ${digestOf(condition)}`;
    return kept.keep(key, kept.peek(key) ?? testOf(segment, condition));
  });
  return tests.filter(({ length }) => length > 0);
}

export function passes(tests: Test[], document: number): boolean {
  for (let at = 0; at < tests.length; at++) if (bitOf(tests[at] as Test, document) === 0) return false;
  return true;
}

function testOf({ attributes, size }: Segment, { attribute, values }: Condition): Test {
  const { lists, codes } = attributes.get(attribute) ?? { lists: [[]], codes: new Uint32Array(size) };
  const verdicts = Uint8Array.from(lists, (list) => +list.some((value) => values.has(value)));
  if (!verdicts.includes(0)) return NO_TEST;
  const passing = noBits(size);
  for (let document = 0; document < size; document++) {
    const verdict = verdicts[codes[document] as number] as number;
    passing[document >> 5] = (passing[document >> 5] as number) | (verdict << document);
  }
  return passing;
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
