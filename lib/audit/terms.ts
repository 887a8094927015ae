import { fold } from "@/lib/analysis/fold";

const MOST_WORDS = 64;
const LONGEST_WORD = 40;
const MOST_CHARACTERS_A_VALUE = 600;
const WORD = /\p{Script=Han}|\p{Script=Hiragana}|\p{Script=Katakana}|[\p{L}\p{M}\p{N}]+/gu;

/** The first distinct words of some values, by which the text filter finds an event. */
export function wordsOf(values: unknown[]): string[] {
  const words = new Set<string>();
  for (const value of values) {
    if (value === null || value === undefined) continue;
    for (const word of fold(plainText(value).slice(0, MOST_CHARACTERS_A_VALUE)).match(WORD) ?? []) {
      words.add(word.length > LONGEST_WORD ? word.slice(0, LONGEST_WORD).toWellFormed() : word);
      if (words.size === MOST_WORDS) return [...words];
    }
  }
  return [...words];
}

/** Marks an update as changing a field. No word begins with a dot. */
export function fieldTerm(name: string): string {
  return `.${name}`;
}

/** Long texts without the words that they share, so that an edit deep in an article is found by its words. */
export function differingParts(before: unknown, after: unknown): unknown[] {
  if (typeof before !== "string" || typeof after !== "string" || after.length < MOST_CHARACTERS_A_VALUE / 4) {
    return [after, before];
  }
  const [was, now] = [before.split(/\s+/), after.split(/\s+/)];
  const [inWas, inNow] = [new Set(was), new Set(now)];
  return [now.filter((word) => !inWas.has(word)), was.filter((word) => !inNow.has(word))];
}

function plainText(value: unknown): string {
  if (value === null || value === undefined || typeof value === "boolean") return "";
  return typeof value === "object" ? Object.values(value).map(plainText).join(" ") : String(value);
}
