import { type SQL, sql } from "drizzle-orm";

const MOST_WORDS = 12;

/** Every accented Latin letter, under the plain one. */
const VARIANTS = new Map<string, string>([
  ["d", "đĐ"],
  ["i", "ı"],
  ["l", "łŁ"],
  ["o", "øØ"],
]);
for (const [first, last] of [
  [0xc0, 0x24f],
  [0x1e00, 0x1eff],
] as const) {
  for (let code = first; code <= last; code++) {
    const letter = String.fromCodePoint(code);
    const plain = withoutAccents(letter);
    if (/^[a-z]$/.test(plain)) VARIANTS.set(plain, (VARIANTS.get(plain) ?? "") + letter);
  }
}

export function wordsOf(text = ""): string[] {
  return [...new Set(text.normalize("NFC").match(/[^\s\0]+/g))].slice(0, MOST_WORDS);
}

/** Whether a text has another in it, whatever the letter case and accents, and whatever the database's locale. */
export function containsSql(target: SQL, text: string, atStart = false): SQL {
  return sql`${target} ~ ${(atStart ? "^" : "") + [...text.normalize("NFC")].map(anySpelling).join("")}`;
}

export function contains(target: string, text: string): boolean {
  return withoutAccents(target).includes(withoutAccents(text));
}

function anySpelling(letter: string): string {
  if (!/\p{L}/u.test(letter)) return /[ -/:-@[-`{-~]/.test(letter) ? `\\${letter}` : letter;
  const plain = withoutAccents(letter);
  const cases = [letter, plain].flatMap((each) => [each, each.toLowerCase(), each.toUpperCase()]);
  return `[${[...new Set(cases.filter((each) => [...each].length === 1))].join("")}${VARIANTS.get(plain) ?? ""}]`;
}

function withoutAccents(text: string): string {
  return text
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .normalize("NFC")
    .toLowerCase();
}
