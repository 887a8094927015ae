import { stem } from "@/lib/analysis/stem";

export const VOCABULARY = 200_000;
export const CATEGORIES = 1000;
export const TITLE_WORDS = 6;
const TEXT_WORDS = { least: 20, most: 100 };

export interface Corpus {
  size: number;
  /** By rank, the most frequent first. */
  words: string[];
  /** The ranks of record `n`'s words are `tokens[starts[n]]` up to `tokens[starts[n + 1]]`, its title first. */
  tokens: Uint32Array;
  starts: Uint32Array;
  categories: Uint16Array;
}

/** Mulberry32. */
export function seededRandom(seed: number): () => number {
  return () => {
    seed = (seed + 0x6d2b79f5) | 0;
    let mixed = Math.imul(seed ^ (seed >>> 15), 1 | seed);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

/** Invented words, drawn by Zipf's law: the word of rank `r` has a share proportional to about `1 / r`. */
export function generateCorpus(size: number): Corpus {
  const random = seededRandom(1);
  const words = inventWords(random);
  const tokens = new Uint32Array(size * 67 + 10_000);
  const starts = new Uint32Array(size + 1);
  const categories = new Uint16Array(size);
  let at = 0;
  for (let record = 0; record < size; record++) {
    const length = TITLE_WORDS + TEXT_WORDS.least + Math.floor(random() * (TEXT_WORDS.most - TEXT_WORDS.least + 1));
    for (let word = 0; word < length; word++) tokens[at++] = Math.floor((VOCABULARY + 1) ** random()) - 1;
    starts[record + 1] = at;
    categories[record] = Math.floor(random() * CATEGORIES);
  }
  return { size, words, tokens, starts, categories };
}

export function tokensOf({ tokens, starts }: Corpus, record: number): Uint32Array {
  return tokens.subarray(starts[record], starts[record + 1]);
}

export function textOf({ words }: Corpus, ranks: Iterable<number>): string {
  return Array.from(ranks, (rank) => words[rank]).join(" ");
}

export function idOf(record: number): string {
  return `g${String(record).padStart(7, "0")}`;
}

/** Each is its own stem, so that the reference needs no stemmer. Frequent ones are shorter, as in a language. */
function inventWords(random: () => number): string[] {
  const pick = (letters: string): string => letters.charAt(Math.floor(random() * letters.length));
  const words = new Set<string>();
  while (words.size < VOCABULARY) {
    const length = (words.size < 1000 ? 5 : 6) + Math.floor(random() * 4);
    const word = Array.from({ length }, (_, at) => pick(at % 2 ? "aeiou" : "bcdfghklmnprstvwz")).join("");
    if (stem(word, "en") === word) words.add(word);
  }
  return [...words];
}
