import type { GroupNode, NearNode, PhraseNode, QueryNode, WordNode } from "@/lib/analysis/query";
import { AppError } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";
import { EXACT_WEIGHT, PREFIX_SHARE, SYNONYM_SHARE, rarity } from "@/lib/indexing/ranking-rules";
import { NAME_FREQUENCY } from "@/lib/indexing/segments/format";
import { pacer } from "@/lib/process/pacing";
import type { Extent } from "@/lib/indexing/segments/segment";
import { type ReadExtent, loadExtents } from "@/lib/indexing/segments/store";
import { type Column, isFrequent, keptColumn, unpackColumn } from "./columns";
import { bestOf, everything, sumOf } from "./combine";
import { type Form, type TermRange, type WordForms, formFinder, longerForms } from "./forms";
import { type Frequencies, frequenciesOf } from "./frequencies";
import { type Lane, type Matches, NO_MATCHES, firstMatches, keepPassing } from "./lane";
import { type Walk, frequenciesAlong, inField, walkForms, walkNear, walkPhrase } from "./places";
import type { Ranking } from "./request";
import { type Scored, countHolders, excessOver } from "./unlisted";

/** How much one search may read. A page of prose stays well below it; a common word repeated hundreds of times does not. */
const BUDGET = { leastBytes: 48 * 1024 * 1024, shareOfIndexes: 0.12 };
/** A query of so few words is over before it would be worth interrupting. */
const FEW_LEAVES = 12;

type Leaf = WordNode | PhraseNode | NearNode;

/** Scores queries with BM25, and estimates nothing. It lives for one search. */
export class Scorer {
  private readonly documents: number;
  private budget: number;
  private readonly leaves = new Map<Leaf, Scored>();
  private readonly columns = new Map<WordNode, (Column | undefined)[]>();
  private readonly forms = new Map<WordNode, WordForms[]>();

  constructor(
    readonly lanes: Lane[],
    private readonly ranking: Ranking,
  ) {
    this.documents = lanes.reduce((sum, lane) => sum + (lane.ranked ? lane.liveDocuments : 0), 0);
    const stored = lanes.reduce((sum, { segment }) => sum + segment.stored.bytes, 0);
    this.budget = Math.max(BUDGET.leastBytes, BUDGET.shareOfIndexes * stored);
  }

  /** Reads what the queries need, in one go. Only then can they be scored. */
  async prepare(nodes: QueryNode[]): Promise<void> {
    const leaves = [...new Set(nodes.flatMap(leavesOf))].filter((leaf) => !this.leaves.has(leaf));
    const extents = leaves.flatMap((leaf) => this.extentsOf(leaf));
    this.spend(extents.reduce((sum, { from, to }) => sum + to - from, 0));
    const unread = leaves.flatMap((leaf) => (isPlain(leaf) ? this.unreadExtentsOf(leaf) : this.extentsOf(leaf)));
    const read = await loadExtents(unread, { allocate: this.lanes[0]?.arena });
    const pace = pacer();
    for (const leaf of leaves) {
      this.leaves.set(leaf, isPlain(leaf) ? this.scoreWord(leaf, read) : this.scoreByPlaces(leaf, read));
      if (leaves.length > FEW_LEAVES && pace.isDue()) await pace.letOthersRun();
    }
  }

  /** No word weighs more than `ceiling`, so that a rare synonym does not outrank the word that was typed. */
  score(node: QueryNode, ceiling = Infinity): Scored {
    if (node.type === "group") return this.scoreGroup(node, ceiling);
    if (node.type === "either") {
      const [typed, ...others] = node.options as [QueryNode, ...QueryNode[]];
      const first = this.score(typed, ceiling);
      const lowered = typed.type === "word" ? SYNONYM_SHARE * first.weight : ceiling;
      return bestOf(this.lanes, [first, ...others.map((option) => this.score(option, lowered))]);
    }
    const { lanes, unlisted, weight } = this.leaves.get(node) as Scored;
    return { lanes, unlisted, weight: Math.min(weight, ceiling) };
  }

  /** Records whose title or key is the term come first, then those that hold it as a whole code. */
  async scoreExact(term: string): Promise<Scored> {
    const found = this.lanes.map(({ segment }) => segment.findTerm(term));
    const read = await loadExtents(
      this.lanes.flatMap(({ segment }, at) => (found[at] === undefined ? [] : segment.postingsExtent(found[at]))),
    );
    const lanes = this.lanes.map((lane, at) => {
      if (found[at] === undefined) return NO_MATCHES;
      const { matches, size } = frequenciesOf(lane, [{ term: found[at], tests: [] }], read);
      const { documents, scores } = firstMatches(lane, matches, keepPassing(matches, size, lane.tests));
      return { documents, scores: scores.map((frequency) => (frequency >= NAME_FREQUENCY ? 2 : 1)) };
    });
    return { lanes, unlisted: [], weight: EXACT_WEIGHT };
  }

  private spend(bytes: number): void {
    this.budget -= bytes;
    if (this.budget < 0) throw new AppError("bad_request", msg("searching.limits.work"));
  }

  private scoreGroup(node: GroupNode, ceiling: number): Scored {
    // `a AND NOT b` need not list every record without b.
    const negations = node.must.filter(isNegation);
    const scoreAll = (nodes: QueryNode[]): Scored[] => nodes.map((child) => this.score(child, ceiling));
    const must = scoreAll(node.must.filter((child) => !isNegation(child)));
    const not = scoreAll([...node.not, ...negations.flatMap((negation) => negation.not)]);
    if (must.length === 0 && (negations.length > 0 || node.should.length === 0)) {
      this.spend(this.documents);
      must.push(everything(this.lanes));
    }
    return sumOf(this.lanes, must, scoreAll(node.should), not);
  }

  private scoreWord(word: WordNode, read: ReadExtent): Scored {
    const columns = this.columns.get(word) as (Column | undefined)[];
    let holders = 0;
    const list = (lane: Lane, forms: Form[]): Matches => {
      if (forms.length === 0) return NO_MATCHES;
      const frequencies = frequenciesOf(lane, forms, read);
      if (lane.ranked) holders += frequencies.size;
      return saturate(lane, frequencies);
    };
    const lanes = this.lanes.map((lane, index) => {
      const { forms } = this.formsOf(word)[index] as WordForms;
      if (!isFrequent(lane, forms)) return list(lane, forms);
      const column = (columns[index] ??= unpackColumn(lane, forms, read));
      if (lane.ranked) holders += countHolders(lane, column);
      return NO_MATCHES;
    });
    const unlisted = columns.some(Boolean) ? [{ columns, weight: 1 }] : [];
    const weight = rarity(this.documents, holders);
    if (!word.prefix) return { lanes, unlisted, weight };

    const longer = this.lanes.map((lane, index) => list(lane, longerForms(this.formsOf(word)[index] as WordForms)));
    const best = bestOf(this.lanes, [
      { lanes, unlisted: [], weight: 1 },
      { lanes: longer, unlisted: [], weight: (PREFIX_SHARE * rarity(this.documents, holders)) / weight },
    ]);
    if (unlisted.length === 0) return { lanes: best.lanes, unlisted, weight: best.weight * weight };
    return { lanes: excessOver(this.lanes, best, unlisted), unlisted, weight };
  }

  /** Weighs as much as its words together. */
  private scoreByPlaces(leaf: Leaf, read: ReadExtent): Scored {
    const parts = partsOf(leaf);
    const lanes = this.lanes.map((lane, index) => {
      const walks = parts.map((part) => ({
        walk: inField(lane, part.field, this.walk(part, lane, index, read)),
        words: part.type === "phrase" ? part.terms.length : 1,
      }));
      const walk = leaf.type === "near" ? walkNear(walks, leaf.distance) : (walks[0]?.walk as Walk);
      const namesField = parts.some(({ field }) => field !== undefined);
      return saturate(lane, frequenciesAlong(lane, walk, namesField));
    });
    const terms = parts.flatMap((part) => (part.type === "phrase" ? part.terms : [part.term]));
    const weight = terms.reduce((sum, term) => sum + rarity(this.documents, this.holdersOf(term)), 0);
    return { lanes, unlisted: [], weight };
  }

  private walk(part: WordNode | PhraseNode, lane: Lane, index: number, read: ReadExtent): Walk {
    if (part.type === "word") return walkForms(lane, allForms(this.formsOf(part)[index] as WordForms), read);
    const terms = phraseTerms(part, lane);
    return terms.length > 0 ? walkPhrase(lane, terms, read) : () => undefined;
  }

  private extentsOf(leaf: Leaf): Extent[] {
    const needsPlaces = leaf.type !== "word" || leaf.field !== undefined;
    return partsOf(leaf).flatMap((part) =>
      this.lanes.flatMap((lane, index) => {
        const word = part.type === "word" ? this.formsOf(part)[index] : undefined;
        const terms = part.type === "phrase" ? phraseTerms(part, lane) : (word?.forms.map(({ term }) => term) ?? []);
        const ranges = [...terms.map((term): TermRange => [term, term + 1]), ...(word?.longer ?? [])];
        const postings = ranges.map((range) => lane.segment.postingsExtent(...range));
        return needsPlaces ? [...postings, ...ranges.map((range) => lane.segment.placesExtent(...range))] : postings;
      }),
    );
  }

  /** Leaves out the postings whose column is at hand, and holds on to that column. */
  private unreadExtentsOf(word: WordNode): Extent[] {
    const columns: (Column | undefined)[] = [];
    this.columns.set(word, columns);
    return this.lanes.flatMap((lane, index) => {
      const { forms, longer } = this.formsOf(word)[index] as WordForms;
      columns[index] = isFrequent(lane, forms) ? keptColumn(lane, forms) : undefined;
      const own = columns[index] ? [] : forms.map(({ term }) => lane.segment.postingsExtent(term));
      return [...own, ...longer.map((range) => lane.segment.postingsExtent(...range))];
    });
  }

  private formsOf(word: WordNode): WordForms[] {
    const known = this.forms.get(word);
    if (known) return known;
    const find = formFinder(word, this.ranking.stemmed);
    const forms = this.lanes.map(({ segment }) => find(segment));
    this.forms.set(word, forms);
    return forms;
  }

  private holdersOf(term: string): number {
    return this.lanes.reduce((sum, { segment, ranked }) => {
      return sum + (ranked ? (segment.counts[segment.findTerm(term) ?? -1] ?? 0) : 0);
    }, 0);
  }
}

/** Drops what the actor may not see, and turns frequencies into the part of BM25 that depends on the document. */
function saturate(lane: Lane, { matches, size }: Frequencies): Matches {
  const visible = firstMatches(lane, matches, keepPassing(matches, size, lane.tests));
  const { documents, scores } = visible;
  const { lengths } = lane.segment;
  const { boost } = lane;
  const { fixed, perLength } = lane.saturation;
  for (let at = 0; at < documents.length; at++) {
    const frequency = scores[at] as number;
    scores[at] = (boost * frequency) / (frequency + fixed + perLength * (lengths[documents[at] as number] as number));
  }
  return visible;
}

function isPlain(leaf: Leaf): leaf is WordNode & { field: undefined } {
  return leaf.type === "word" && leaf.field === undefined;
}

function leavesOf(node: QueryNode): Leaf[] {
  if (node.type === "either") return node.options.flatMap(leavesOf);
  return node.type === "group" ? [...node.must, ...node.should, ...node.not].flatMap(leavesOf) : [node];
}

function partsOf(leaf: Leaf): NearNode["parts"] {
  return leaf.type === "near" ? leaf.parts : [leaf];
}

function isNegation(node: QueryNode): node is GroupNode {
  return node.type === "group" && node.must.length + node.should.length === 0;
}

function allForms(word: WordForms): Form[] {
  return [...word.forms, ...longerForms(word)];
}

/** None when the segment lacks one of them. */
function phraseTerms(phrase: PhraseNode, { segment }: Lane): number[] {
  const terms = phrase.terms.map((term) => segment.findTerm(term));
  return terms.every((term) => term !== undefined) ? terms : [];
}
