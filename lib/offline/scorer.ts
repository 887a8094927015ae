import type { GroupNode, NearNode, PhraseNode, QueryNode, WordNode } from "@/lib/analysis/query";
import type { Ranking } from "@/lib/indexing/engine";
import { EXACT_WEIGHT, PREFIX_SHARE, rarity, SYNONYM_SHARE } from "@/lib/indexing/ranking-rules";
import { type Corpus, exactly } from "./corpus";
import { type Matches, Sums, type Weighed } from "./matches";
import { countPlaces } from "./places";

type Leaf = WordNode | PhraseNode | NearNode;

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

  /** No word weighs more than `ceiling`, so that a rare synonym does not outrank what was typed. */
  score(node: QueryNode, ceiling = Infinity): Weighed {
    if (node.type === "group") return this.scoreGroup(node, ceiling);
    if (node.type !== "either") {
      const leaf = this.leaf(node);
      return { ...leaf, weight: Math.min(leaf.weight, ceiling) };
    }
    const [typed, ...others] = node.options as [QueryNode, ...QueryNode[]];
    const first = this.score(typed, ceiling);
    const lowered = typed.type === "word" ? SYNONYM_SHARE * first.weight : ceiling;
    return this.bestOf([first, ...others.map((option) => this.score(option, lowered))]);
  }

  everything(): Weighed {
    const records = new Uint32Array(this.corpus.size).map((_, record) => record);
    return { records, values: new Float32Array(records.length).fill(TRACE), weight: 1 };
  }

  /** Records whose title or key is the term come first, then those that hold it as a whole code. */
  withExact(scored: Weighed, term: string): Weighed {
    const bonuses = new Map<number, number>();
    for (const { collection, base } of this.corpus.members) {
      const { fields } = collection.layout;
      for (const { segment, base: first } of collection.parts) {
        // The slot of names comes last.
        segment.visit(segment.terms.find(term), (record, slot) =>
          bonuses.set(base + first + record, slot === fields.length ? 2 : 1),
        );
      }
    }
    if (bonuses.size === 0) return scored;
    const exact = { records: Uint32Array.from(bonuses.keys()), values: Float32Array.from(bonuses.values()) };
    return this.sumOf([scored, { ...exact, weight: EXACT_WEIGHT }]).matches();
  }

  /** The records that are in all, with the sums of their scores. */
  allOf(parts: Weighed[]): Weighed {
    return parts.reduce((kept, part) => this.sumOf([part]).joinTo(kept, "shared"));
  }

  private sumOf(parts: Weighed[]): Sums {
    return parts.reduce((sums, part) => sums.add(part), Sums.blank(this.corpus.size));
  }

  private bestOf(parts: Weighed[]): Weighed {
    return parts.reduce((sums, part) => sums.add(part, true), Sums.blank(this.corpus.size)).matches();
  }

  private scoreGroup(node: GroupNode, ceiling: number): Weighed {
    const scoreAll = (nodes: QueryNode[]): Weighed[] => nodes.map((child) => this.score(child, ceiling));
    const [must, should, not] = [scoreAll(node.must), scoreAll(node.should), scoreAll(node.not)];
    let scored =
      must.length > 0 ? this.allOf(must) : should.length > 0 ? this.sumOf(should).matches() : this.everything();
    if (must.length > 0 && should.length > 0) scored = this.sumOf(should).joinTo(scored, "all");
    return not.length > 0 ? this.sumOf(not).joinTo(scored, "unshared") : scored;
  }

  private leaf(leaf: Leaf): Weighed {
    const isPlain = leaf.type === "word" && leaf.field === undefined;
    const weighed = this.leaves.get(leaf) ?? (isPlain ? this.weighWord(leaf) : this.weighByPlaces(leaf));
    this.leaves.set(leaf, weighed);
    return weighed;
  }

  private weighWord(word: WordNode): Weighed {
    const { corpus } = this;
    const whole = corpus.frequencies(corpus.forms(word));
    const holders = corpus.countRanked(whole);
    const weight = rarity(corpus.rankedSize, holders);
    const longer = word.prefix ? corpus.frequencies(corpus.longerForms(word)) : undefined;
    if (!longer?.records.length) return this.saturate(whole, weight);
    const share = (PREFIX_SHARE * rarity(corpus.rankedSize, holders + corpus.countRanked(longer))) / weight;
    return { ...this.bestOf([this.saturate(whole, 1), this.saturate(longer, share)]), weight };
  }

  /** Weighs as much as its words together. */
  private weighByPlaces(leaf: Leaf): Weighed {
    const { corpus } = this;
    const needed: Weighed[] = [];
    let weight = 0;
    for (const part of leaf.type === "near" ? leaf.parts : [leaf]) {
      for (const term of part.type === "phrase" ? part.terms : [part.term]) {
        const holders = corpus.frequencies(exactly(term));
        weight += rarity(corpus.rankedSize, corpus.countRanked(holders));
        if (part.type === "word") needed.push(corpus.frequencies(corpus.allForms(part), part.field));
        else needed.push(part.field ? corpus.frequencies(exactly(term), part.field) : holders);
      }
    }
    const candidates = this.allOf(needed);
    return this.saturate(leaf.type === "word" ? candidates : countPlaces(corpus, candidates, leaf), weight);
  }

  /** Turns frequencies, in place, into the part of BM25 that depends on the record. */
  private saturate({ records, values }: Matches, weight: number): Weighed {
    const { saturation, lengthNormalization } = this.ranking;
    const [fixed, perLength] = [saturation * (1 - lengthNormalization), saturation * lengthNormalization];
    const { relativeLengths, boosts } = this.corpus;
    for (let at = 0; at < records.length; at++) {
      const frequency = values[at] as number;
      const record = records[at] as number;
      const halfway = fixed + perLength * (relativeLengths[record] as number);
      values[at] = ((boosts[record] as number) * frequency) / (frequency + halfway);
    }
    return { records, values, weight };
  }
}
