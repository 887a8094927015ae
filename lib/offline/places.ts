import type { NearNode, PhraseNode } from "@/lib/analysis/query";

/** Whether the terms from a position on are this part of a query, and how many of them it takes. */
export interface Pattern {
  length: number;
  matches(words: string[], at: number): boolean;
}

/** `words` is a field's terms, each between spaces. */
export function countPhrase(words: string, { terms }: PhraseNode): number {
  // Looking for a text that begins with a space would stop at every word.
  const phrase = `${terms.join(" ")} `;
  let count = 0;
  for (let at = words.indexOf(phrase); at >= 0; at = words.indexOf(phrase, at + 1)) if (words[at - 1] === " ") count++;
  return count;
}

/** How many places of the first part begin a chain of near places through all the others. */
export function countNear(text: string, patterns: Pattern[], { distance }: NearNode): number {
  const words = text.split(" ");
  let reached: { starts: number[]; length: number } | undefined;
  for (const { matches, length } of patterns.toReversed()) {
    const next = reached;
    const isNear = (start: number): boolean =>
      !next ||
      next.starts.some((other) => {
        const gap = other > start ? other - start - length : start - other - next.length;
        return gap >= 0 && gap <= distance;
      });
    const starts: number[] = [];
    for (let at = 0; at < words.length; at++) if (matches(words, at) && isNear(at)) starts.push(at);
    reached = { starts, length };
  }
  return reached?.starts.length ?? 0;
}
