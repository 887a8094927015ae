// Listing and scoring every holder of a frequent word would be most of a search's work. Such a word stays in its columns:
// its holders are found 32 at a time, and it is scored only for documents that could still be among the first.
import { type Bits, addBit, countShared, intersect, listBits, noBits, removeBit, unite } from "./bits";
import { type Column, LARGE } from "./columns";
import { type Lane, type Matches, NO_MATCHES, newMatches } from "./lane";

/** A frequent word, with a column for each lane in which it is frequent. */
export interface Unlisted {
  columns: (Column | undefined)[];
  weight: number;
}

/** What a clause matches. A score is that of the lane's list plus those of the unlisted words, times `weight`. */
export interface Scored {
  lanes: Matches[];
  unlisted: Unlisted[];
  weight: number;
}

/** What the unlisted words add to the documents of one lane. */
export class Addition {
  /** No document gets more. */
  readonly most: number;
  private readonly columns: Column[] = [];
  private readonly weights: number[] = [];
  private readonly lengths: Uint32Array;
  private readonly fixed: number;
  private readonly perLength: number;

  constructor({ segment, saturation, boost }: Lane, index: number, unlisted: Unlisted[]) {
    this.lengths = segment.lengths;
    this.fixed = saturation.fixed;
    this.perLength = saturation.perLength;
    let most = 0;
    for (const { columns, weight } of unlisted) {
      const column = columns[index];
      // A word that stands only in filter fields has postings, but no holders.
      if (!column?.size) continue;
      this.columns.push(column);
      this.weights.push(boost * weight);
      most += (boost * weight * column.greatest) / (column.greatest + this.fixed);
    }
    // With room for rounding.
    this.most = 1.0001 * most;
  }

  of(document: number): number {
    const { columns, weights } = this;
    const halfway = this.fixed + this.perLength * (this.lengths[document] as number);
    let sum = 0;
    for (let at = 0; at < columns.length; at++) {
      const column = columns[at] as Column;
      let frequency = column.frequencies[document] as number;
      if (frequency === LARGE) frequency = column.large.get(document) as number;
      // The smallest float keeps 0 / 0 away where saturation is switched off.
      sum += ((weights[at] as number) * frequency) / (frequency + halfway + 2 ** -126);
    }
    return sum;
  }
}

/**
 * Every visible match of each lane, with its listed score. Those that only unlisted words hold come last, with 0.
 * `most` limits how many of those are wanted.
 */
export function membersOf(lanes: Lane[], { lanes: lists, unlisted }: Scored, most = Infinity): Matches[] {
  return lanes.map((lane, index) => {
    const list = lists[index] ?? NO_MATCHES;
    const columns = unlisted.flatMap((word) => word.columns[index] ?? []);
    if (columns.length === 0) return list;
    const others = holdersOf(lane, columns);
    const listedCount = list.documents.length;
    for (let at = 0; at < listedCount; at++) removeBit(others, list.documents[at] as number);
    const members = newMatches(lane, listedCount + Math.min(countShared(others), most));
    members.documents.set(list.documents);
    members.scores.fill(0, listedCount).set(list.scores);
    listBits(others, members.documents, listedCount);
    return members;
  });
}

/** The same with every score worked out, for what cannot be done to a sum: the best of several, AND and NOT. */
export function listed(lanes: Lane[], scored: Scored): Scored {
  if (scored.unlisted.length === 0) return scored;
  const members = membersOf(lanes, scored);
  for (const [index, lane] of lanes.entries()) {
    const addition = new Addition(lane, index, scored.unlisted);
    if (addition.most > 0) addTo(members[index] as Matches, addition);
  }
  return { lanes: members, unlisted: [], weight: scored.weight };
}

/** Lists that, with the unlisted words added, give each document the better of the two scores. */
export function excessOver(lanes: Lane[], { lanes: lists, weight }: Scored, unlisted: Unlisted[]): Matches[] {
  return lanes.map((lane, index) => {
    const { documents, scores } = lists[index] ?? NO_MATCHES;
    const [addition, excess] = [new Addition(lane, index, unlisted), newMatches(lane, documents.length)];
    let size = 0;
    for (let at = 0; at < documents.length; at++) {
      excess.documents[size] = documents[at] as number;
      excess.scores[size] = weight * (scores[at] as number) - addition.of(documents[at] as number);
      if ((excess.scores[size] as number) > 0) size++;
    }
    return { documents: excess.documents.subarray(0, size), scores: excess.scores.subarray(0, size) };
  });
}

function addTo({ documents, scores }: Matches, addition: Addition): void {
  for (let at = 0; at < documents.length; at++)
    scores[at] = (scores[at] as number) + addition.of(documents[at] as number);
}

/** How many live documents hold the word, whoever may see them. */
export function countHolders({ dead }: Lane, { holders, size }: Column): number {
  return dead ? countShared(holders, liveBits(dead)) : size;
}

let scratch: Bits = noBits(0);

/** The visible documents that hold one of the words. It is good until the next call. */
function holdersOf({ segment, dead, tests }: Lane, columns: Column[]): Bits {
  const length = Math.ceil(segment.size / 32);
  if (scratch.length < length) scratch = noBits(segment.size);
  const holders = scratch.subarray(0, length).fill(0);
  for (const column of columns) unite(holders, column.holders);
  for (const test of tests) intersect(holders, test);
  if (dead) intersect(holders, liveBits(dead));
  return holders;
}

const live = new WeakMap<Uint8Array, Bits>();

function liveBits(dead: Uint8Array): Bits {
  const known = live.get(dead);
  if (known) return known;
  const bits = noBits(dead.length);
  for (let document = 0; document < dead.length; document++) if (dead[document] === 0) addBit(bits, document);
  live.set(dead, bits);
  return bits;
}
