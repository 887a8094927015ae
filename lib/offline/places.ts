import type { NearNode, PhraseNode, WordNode } from "@/lib/analysis/query";
import type { Corpus } from "./corpus";
import { type Matches, Sums, type Weighed } from "./matches";
import type { Segment } from "./segment";

/** Where a part of a query stands among a segment's words. */
interface Pattern {
  /** How many words it takes. */
  length: number;
  /** The first place from `from` on at which it stands, and ends by `to`. Else -1. */
  find(from: number, to: number): number;
}

/** How often the words really stand together in each of the records that have them all, weighted by field. */
export function countPlaces(corpus: Corpus, candidates: Weighed, leaf: PhraseNode | NearNode): Matches {
  const [parts, distance] = leaf.type === "near" ? [leaf.parts, leaf.distance] : [[leaf], 0];
  const isCandidate = Sums.blank(corpus.size).add(candidates).of;
  const [records, values] = [new Uint32Array(candidates.records.length), new Float32Array(candidates.records.length)];
  let count = 0;
  for (const { collection, base } of corpus.members) {
    const weights = corpus.weights(collection, parts.find(({ field }) => field)?.field);
    for (const part of collection.parts) {
      const [{ segment }, first] = [part, base + part.base];
      const { starts } = segment.lookups();
      let patterns: Pattern[] | undefined;
      for (let record = 0; record < segment.shard.records.length; record++) {
        if (isCandidate[first + record] === 0) continue;
        patterns ??= parts.map((one) =>
          one.type === "phrase" ? phrasePattern(segment, one) : wordPattern(segment, one, corpus.allForms(one)(part)),
        );
        let sum = 0;
        for (let slot = 0, at = record * weights.length; slot < weights.length; slot++, at++) {
          const weight = weights[slot] as number;
          if (weight > 0 && starts[at] !== starts[at + 1])
            sum += weight * countChains(patterns, distance, starts[at] as number, starts[at + 1] as number);
        }
        if (sum === 0) continue;
        records[count] = first + record;
        values[count++] = sum;
      }
    }
  }
  return { records: records.subarray(0, count), values: values.subarray(0, count) };
}

function phrasePattern(segment: Segment, { terms }: PhraseNode): Pattern {
  const { words } = segment.lookups();
  const numbers = terms.map((term) => segment.numberOf(term));
  const { length, 0: first } = numbers;
  return {
    length,
    find(from, to) {
      for (let at = from; at + length <= to; at++) {
        if (words[at] !== first) continue;
        let step = 1;
        while (step < length && words[at + step] === numbers[step]) step++;
        if (step === length) return at;
      }
      return -1;
    },
  };
}

/** `forms` are the numbers of the word's terms. */
function wordPattern(segment: Segment, { term }: WordNode, forms: number[]): Pattern {
  const { words, unindexed } = segment.lookups();
  const [WHOLE, BEGINNING] = [1, 2];
  const roles = new Uint8Array(segment.terms.length + unindexed.length);
  // A code such as QX-4410 is one term of the query, and several words of the text.
  const isCode = /\d/.test(term) || !/^\p{Ll}/u.test(term);
  for (let end = 1; isCode && end < term.length; end++) roles[segment.numberOf(term.slice(0, end))] = BEGINNING;
  for (const form of forms) roles[form] = WHOLE;

  function isSpelled(at: number, to: number): boolean {
    let text = "";
    while (at < to && text.length < term.length) text += segment.wordOf(words[at++] as number);
    return text === term;
  }
  return {
    length: 1,
    find(from, to) {
      for (let at = from; at < to; at++) {
        const role = roles[words[at] as number];
        if (role === WHOLE || (role === BEGINNING && isSpelled(at, to))) return at;
      }
      return -1;
    },
  };
}

/** How many places of the first pattern begin a chain through all the others, with at most `distance` words in a gap. */
function countChains(patterns: Pattern[], distance: number, from: number, to: number): number {
  let reached: number[] | undefined;
  let lengthReached = 0;
  for (let part = patterns.length - 1; part >= 0; part--) {
    const pattern = patterns[part] as Pattern;
    let starts: number[] | undefined;
    for (let at = pattern.find(from, to); at >= 0; at = pattern.find(at + 1, to)) {
      if (!reached || isNear(at, pattern.length, reached, lengthReached, distance)) (starts ??= []).push(at);
    }
    if (!starts) return 0;
    reached = starts;
    lengthReached = pattern.length;
  }
  return reached?.length ?? 0;
}

function isNear(start: number, length: number, others: number[], otherLength: number, distance: number): boolean {
  return others.some((other) => {
    const gap = other > start ? other - start - length : start - other - otherLength;
    return gap >= 0 && gap <= distance;
  });
}
