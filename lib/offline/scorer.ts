import type { GroupNode, NearNode, PhraseNode, QueryNode, WordNode } from "@/lib/analysis/query";
import type { Ranking } from "@/lib/indexing/engine";
import type { Collection } from "./collection";
import type { Corpus } from "./corpus";
import { countNear, countPhrase, type Pattern } from "./places";

/** A number for each record of the corpus. 0 means that it does not match. */
export type Scores = Float32Array;

/** The scores are `shares` times `weight`. */
interface Weighed {
  shares: Scores;
  weight: number;
}

type Leaf = WordNode | PhraseNode | NearNode;

const PREFIX_SHARE = 0.5;
const SYNONYM_SHARE = 0.9;
const EXACT_WEIGHT = 1000;
/** What a record scores that matches only for what it lacks. */
const TRACE = 1e-6;

/**
 * BM25 over the shards' postings, by the rules of the server's scorer. lunr's own `query` knows neither phrases nor
 * nested conditions, and takes its statistics from one shard.
 */
export class Scorer {
  private readonly leaves = new Map<Leaf, Weighed>();

  constructor(
    readonly corpus: Corpus,
    private readonly ranking: Ranking,
  ) {}

  /** A new array each time. No word weighs more than `ceiling`, so that a rare synonym does not outrank what was typed. */
  score(node: QueryNode, ceiling = Infinity): Scores {
    if (node.type === "group") return this.scoreGroup(node, ceiling);
    if (node.type !== "either") {
      const { shares, weight } = this.leaf(node);
      const scores = new Float32Array(shares.length);
      const factor = Math.min(weight, ceiling);
      for (let at = 0; at < scores.length; at++) scores[at] = (shares[at] as number) * factor;
      return scores;
    }
    const [typed, ...others] = node.options as [QueryNode, ...QueryNode[]];
    const lowered = typed.type === "word" ? SYNONYM_SHARE * Math.min(this.leaf(typed).weight, ceiling) : ceiling;
    return others.reduce(
      (best, option) => keepGreater(best, this.score(option, lowered), 1),
      this.score(typed, ceiling),
    );
  }

  everything(): Scores {
    return new Float32Array(this.corpus.size).fill(TRACE);
  }

  /** Records whose title or key is the term come first, then those that hold it as a whole code. */
  addExact(scores: Scores, term: string): void {
    for (const { collection, base } of this.corpus.members) {
      const { fields } = collection.layout;
      for (const { segment, base: first } of collection.parts) {
        const bonuses = new Map<number, number>();
        // The slot of names comes last.
        segment.visit(segment.find(term), (record, slot) => bonuses.set(record, slot === fields.length ? 2 : 1));
        for (const [record, bonus] of bonuses) {
          scores[base + first + record] = (scores[base + first + record] as number) + bonus * EXACT_WEIGHT;
        }
      }
    }
  }

  private scoreGroup({ must, should, not }: GroupNode, ceiling: number): Scores {
    const [first, ...rest] = must.length > 0 ? must : should;
    const scores = first ? this.score(first, ceiling) : this.everything();
    const isAllOf = must.length > 0;
    for (const node of rest) (isAllOf ? requireBoth : addBoth)(scores, this.score(node, ceiling));
    for (const node of isAllOf ? should : []) {
      const more = this.score(node, ceiling);
      for (let at = 0; at < scores.length; at++)
        if (scores[at]) scores[at] = (scores[at] as number) + (more[at] as number);
    }
    for (const node of not) {
      const unwanted = this.score(node);
      for (let at = 0; at < scores.length; at++) if (unwanted[at]) scores[at] = 0;
    }
    return scores;
  }

  private leaf(leaf: Leaf): Weighed {
    const isPlain = leaf.type === "word" && leaf.field === undefined;
    const weighed = this.leaves.get(leaf) ?? (isPlain ? this.weighWord(leaf) : this.weighByPlaces(leaf));
    this.leaves.set(leaf, weighed);
    return weighed;
  }

  private weighWord(word: WordNode): Weighed {
    const whole = this.corpus.frequencies(this.corpus.forms(word));
    const holders = this.holders(whole);
    const weight = this.rarity(holders);
    if (!word.prefix) return { shares: this.saturate(whole), weight };
    const longer = this.corpus.frequencies(this.corpus.longerForms(word));
    const share = (PREFIX_SHARE * this.rarity(holders + this.holders(longer))) / weight;
    return { shares: keepGreater(this.saturate(whole), this.saturate(longer), share), weight };
  }

  /** Weighs as much as its words together. */
  private weighByPlaces(leaf: Leaf): Weighed {
    const parts = leaf.type === "near" ? leaf.parts : [leaf];
    const frequencies = parts.map((part) => this.candidates(part)).reduce(requireBoth);
    if (leaf.type !== "word") this.recount(frequencies, leaf, parts.find((part) => part.field)?.field);
    const terms = parts.flatMap((part) => (part.type === "phrase" ? part.terms : part.term));
    const rarities = terms.map((term) =>
      this.rarity(this.holders(this.corpus.frequencies(({ segment }) => [segment.find(term)]))),
    );
    return { shares: this.saturate(frequencies), weight: rarities.reduce((sum, rarity) => sum + rarity, 0) };
  }

  /** The frequencies of a word; of a phrase, only which records have all its terms. */
  private candidates(part: WordNode | PhraseNode): Scores {
    const { corpus } = this;
    if (part.type === "phrase") {
      return part.terms
        .map((term) => corpus.frequencies(({ segment }) => [segment.find(term)], part.field))
        .reduce(requireBoth);
    }
    const whole = corpus.frequencies(corpus.forms(part), part.field);
    return part.prefix ? addBoth(whole, corpus.frequencies(corpus.longerForms(part), part.field)) : whole;
  }

  /** Replaces each candidate's number by how often its words really stand together. */
  private recount(frequencies: Scores, leaf: PhraseNode | NearNode, field: string | undefined): void {
    for (const { collection, base } of this.corpus.members) {
      const weights = this.corpus.weights(collection, field);
      for (const { segment, base: first, language } of collection.parts) {
        const patterns =
          leaf.type === "near" ? leaf.parts.map((part) => this.patternOf(part, collection, language)) : [];
        const count = (words: string): number =>
          leaf.type === "near" ? countNear(words, patterns, leaf) : countPhrase(words, leaf);
        const weigh = (sum: number, words: string, slot: number): number =>
          weights[slot] ? sum + weights[slot] * count(words) : sum;
        for (let record = 0; record < segment.shard.records.length; record++) {
          if (frequencies[base + first + record])
            frequencies[base + first + record] = segment.wordsOf(record).reduce(weigh, 0);
        }
      }
    }
  }

  private patternOf(part: WordNode | PhraseNode, collection: Collection, language: string): Pattern {
    if (part.type === "phrase") {
      return {
        length: part.terms.length,
        matches: (words, at) => part.terms.every((term, step) => words[at + step] === term),
      };
    }
    const forms = new Set<string | undefined>(this.corpus.formsOf(part, collection, language));
    const begins = (word = ""): boolean => part.prefix === true && word.startsWith(part.term);
    // A code such as QX-4410 is one term of the query, and several words of the text.
    const spelled = (words: string[], at: number): boolean => {
      let text = words[at] ?? "";
      while (text !== "" && text.length < part.term.length && part.term.startsWith(text) && words[++at])
        text += words[at];
      return text === part.term;
    };
    const isCode = /\d/.test(part.term) || !/^\p{Ll}/u.test(part.term);
    return {
      length: 1,
      matches: (words, at) => forms.has(words[at]) || begins(words[at]) || (isCode && spelled(words, at)),
    };
  }

  private holders(frequencies: Scores): number {
    let count = 0;
    for (const { collection, base, ranked } of this.corpus.members) {
      for (let at = base, end = ranked ? base + collection.records.length : base; at < end; at++)
        if (frequencies[at]) count++;
    }
    return count;
  }

  private rarity(holders: number): number {
    return Math.log(1 + (Math.max(0, this.corpus.rankedSize - holders) + 0.5) / (holders + 0.5));
  }

  /** Turns frequencies, in place, into the part of BM25 that depends on the record. */
  private saturate(frequencies: Scores): Scores {
    const { saturation: k1, lengthNormalization: b } = this.ranking;
    for (const {
      collection: { lengths, averageLength },
      base,
    } of this.corpus.members) {
      for (let at = 0; at < lengths.length; at++) {
        const frequency = frequencies[base + at] as number;
        if (frequency)
          frequencies[base + at] =
            frequency / (frequency + k1 * (1 - b + (b * (lengths[at] as number)) / averageLength));
      }
    }
    return frequencies;
  }
}

// Each of these changes its first argument, and answers it.

export function requireBoth(scores: Scores, other: Scores): Scores {
  for (let at = 0; at < scores.length; at++)
    scores[at] = scores[at] && other[at] ? (scores[at] as number) + (other[at] as number) : 0;
  return scores;
}

function addBoth(scores: Scores, other: Scores): Scores {
  for (let at = 0; at < scores.length; at++) scores[at] = (scores[at] as number) + (other[at] as number);
  return scores;
}

function keepGreater(scores: Scores, other: Scores, share: number): Scores {
  for (let at = 0; at < scores.length; at++) scores[at] = Math.max(scores[at] as number, share * (other[at] as number));
  return scores;
}
