import { type Corpus, TITLE_WORDS, seededRandom, textOf, tokensOf } from "./corpus";

export interface BenchQuery {
  text: string;
  /** For `to_tsquery`. The baseline has nothing for a misspelt word. */
  tsquery?: string;
  /** The words by which plain BM25 would rank it. */
  ranks?: number[];
}

export const KINDS = ["rare", "common", "any of three", "sentence", "phrase", "prefix", "misspelt"] as const;
export type Kind = (typeof KINDS)[number];

export function generateQueries(corpus: Corpus, kind: Kind, count: number, seed = 0): BenchQuery[] {
  const random = seededRandom(100 * seed + KINDS.indexOf(kind) + 2);
  const between = (low: number, high: number): number => Math.floor(low * (high / low) ** random());
  const anyOf = (ranks: number[]): BenchQuery => {
    const text = textOf(corpus, new Set(ranks));
    return { text, ranks: [...new Set(ranks)], tsquery: text.replaceAll(" ", " | ") };
  };
  const passage = (length: number): number[] => [
    ...tokensOf(corpus, Math.floor(random() * corpus.size)).subarray(TITLE_WORDS, TITLE_WORDS + length),
  ];
  const generators: Record<Kind, () => BenchQuery> = {
    rare: () => anyOf([between(5000, 100_000)]),
    // Each is in 10% to 65% of the records.
    common: () => anyOf([between(4, 50)]),
    "any of three": () => anyOf([between(4, 50), between(50, 2000), between(2000, 50_000)]),
    sentence: () => anyOf(passage(8)),
    phrase() {
      const text = textOf(corpus, passage(2));
      return { text: `"${text}"`, tsquery: text.replace(" ", " <-> ") };
    },
    prefix() {
      const text = textOf(corpus, [between(20, 20_000)]).slice(0, 3 + Math.floor(2 * random()));
      return { text, tsquery: `${text}:*` };
    },
    misspelt() {
      const [a, b, c, d, ...rest] = textOf(corpus, [between(50, 20_000)]);
      return { text: [a, b, d, c, ...rest].join("") };
    },
  };
  return Array.from({ length: count }, generators[kind]);
}

/** Textbook BM25 of every record, with the title counted twice. It shares no code with the engine. */
export function exhaustiveScores(corpus: Corpus, ranks: number[]): Float64Array {
  const { size, tokens, starts } = corpus;
  const [k1, b] = [1.2, 0.75];
  const slotOf = new Int8Array(corpus.words.length).fill(-1);
  ranks.forEach((rank, slot) => (slotOf[rank] = slot));
  const frequencies = ranks.map(() => new Uint8Array(size));
  for (let record = 0, at = 0; record < size; record++) {
    for (const [titleEnd, end] = [at + TITLE_WORDS, starts[record + 1] as number]; at < end; at++) {
      const slot = slotOf[tokens[at] as number] as number;
      const counts = slot < 0 ? undefined : frequencies[slot];
      if (counts) counts[record] = (counts[record] as number) + (at < titleEnd ? 2 : 1);
    }
  }
  // The id is one more word of each record.
  const added = TITLE_WORDS + 1;
  const average = (starts[size] as number) / size + added;
  const scores = new Float64Array(size);
  for (const counts of frequencies) {
    const holders = counts.reduce((sum, count) => sum + Number(count > 0), 0);
    const idf = Math.log(1 + (size - holders + 0.5) / (holders + 0.5));
    for (let record = 0; record < size; record++) {
      const [count, length] = [counts[record] as number, (starts[record + 1] as number) - (starts[record] as number)];
      const norm = k1 * (1 - b + (b * (length + added)) / average);
      scores[record] = (scores[record] as number) + (idf * count * (k1 + 1)) / (count + norm);
    }
  }
  return scores;
}
