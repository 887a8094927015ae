import { type Chunk, joinTerms, readChunks } from "./atoms";
import { stem } from "./stem";

/** For each language, the stems of an expression and the terms of the expressions that mean the same. */
export type Synonyms = { language: string; longest: number; entries: Map<string, string[][]> }[];

/** Each set lists expressions that find one another, such as `["bin", "trash can", "wheelie bin"]`. */
export function compileSynonyms(setsByLanguage: Record<string, readonly (readonly string[])[]>): Synonyms {
  return Object.entries(setsByLanguage).map(([language, sets]) => {
    const entries = new Map<string, string[][]>();
    let longest = 0;
    for (const set of sets) {
      const expressions = set.map(readChunks).filter((chunks) => chunks.length > 0);
      for (const chunks of expressions) {
        const key = keyOf(chunks, language);
        const others = expressions.filter((other) => other !== chunks).map(termsOf);
        entries.set(key, [...(entries.get(key) ?? []), ...others]);
        longest = Math.max(longest, chunks.length);
      }
    }
    return { language, longest, entries };
  });
}

/** The longest expression that starts at a chunk and has synonyms. */
export function findSynonyms(
  synonyms: Synonyms,
  chunks: Chunk[],
  at: number,
): { length: number; others: string[][] } | undefined {
  const longest = Math.min(chunks.length - at, Math.max(0, ...synonyms.map((list) => list.longest)));
  for (let length = longest; length > 0; length--) {
    const expression = chunks.slice(at, at + length);
    const others = synonyms.flatMap(({ language, entries }) => entries.get(keyOf(expression, language)) ?? []);
    if (others.length > 0) return { length, others };
  }
  return undefined;
}

function keyOf(chunks: Chunk[], language: string): string {
  return chunks.map((chunk) => stem(joinTerms(chunk.atoms), language)).join(" ");
}

function termsOf(chunks: Chunk[]): string[] {
  return chunks.flatMap((chunk) => chunk.atoms.map((atom) => atom.term));
}
