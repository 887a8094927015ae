import { SectionReader, type StringTable } from "@/lib/indexing/segments/sections";
import { firstAtLeast } from "@/lib/indexing/segments/segment";
import { loadExtents } from "@/lib/indexing/segments/store";
import { type Candidate, FAILS } from "./gate";
import type { Lane, Matches } from "./lane";
import type { MatchRequest } from "./request";
import { Addition, type Unlisted } from "./unlisted";

interface Ranked extends Candidate {
  key: number;
}

/** The first `count` matches that do not fail, in order. */
export type Order = (verdicts: Uint8Array[], count: number) => Candidate[];

const NO_DATE = -Number.MAX_VALUE;

/** Ties go to the newer record, and then to the one indexed first, so that pages never overlap. */
export async function orderOf(
  lanes: Lane[],
  matches: Matches[],
  unlisted: Unlisted[],
  sort: MatchRequest["sort"],
): Promise<Order> {
  const titles = sort === "title" ? await titlesOf(lanes.filter((_, at) => matches[at]?.documents.length)) : undefined;
  const entrants = lanes.map((lane, index): Entrants => {
    const { documents, scores } = matches[index] as Matches;
    const addition = new Addition(lane, index, sort === "relevance" ? unlisted : []);
    return { lane, documents, keys: sort === "relevance" ? scores : keysOf(lane, documents, sort), addition };
  });
  const compare = (a: Ranked, b: Ranked): number => {
    if (a.key !== b.key) return b.key - a.key;
    if (titles) {
      const [first = "", second = ""] = [a, b].map(({ lane, document }) => titles.get(lane)?.at(document));
      if (first !== second) return first < second ? -1 : 1;
    }
    return dateOf(b) - dateOf(a) || numberOf(a) - numberOf(b);
  };
  return (verdicts, count) => {
    const contest = new Contest(count, compare);
    // Listed matches go first. They usually set a mark that no other can reach, and then the others are not even read.
    const listedEnds = entrants.map(({ keys, addition }) => (addition.most > 0 ? firstZero(keys) : keys.length));
    entrants.forEach((one, at) => contest.enter(one, verdicts[at] as Uint8Array, 0, listedEnds[at] as number));
    entrants.forEach((one, at) => {
      if (one.addition.most < contest.least) return;
      contest.enter(one, verdicts[at] as Uint8Array, listedEnds[at] as number, one.keys.length);
    });
    return contest.winners();
  };
}

type Keys = Float32Array | Float64Array;

/** The matches of one lane. Each stands by its key plus the addition. */
interface Entrants {
  lane: Lane;
  documents: Int32Array;
  keys: Keys;
  addition: Addition;
}

/** Keeps the best `count` of those that enter. */
class Contest {
  /** A key below this cannot be among them. */
  least = -Infinity;
  private best: Ranked[] = [];
  private last: Ranked | undefined;

  constructor(
    private readonly count: number,
    private readonly compare: (a: Ranked, b: Ranked) => number,
  ) {}

  enter({ lane, documents, keys, addition }: Entrants, verdicts: Uint8Array, from: number, to: number): void {
    const { most } = addition;
    let { least } = this;
    for (let at = from; at < to; at++) {
      let key = keys[at] as number;
      if (key + most < least || verdicts[at] === FAILS) continue;
      const document = documents[at] as number;
      // Rounded like a listed score, which it may tie with.
      if (most > 0) key = Math.fround(key + addition.of(document));
      if (key >= least) least = this.admit({ lane, document, key });
    }
  }

  winners(): Ranked[] {
    return this.best.sort(this.compare).slice(0, this.count);
  }

  private admit(entry: Ranked): number {
    if ((this.last && this.compare(entry, this.last) > 0) || this.best.push(entry) < 2 * this.count) return this.least;
    this.best = this.winners();
    this.last = this.best.at(-1) as Ranked;
    return (this.least = this.last.key);
  }
}

/** Listed scores are above 0, and stand before the others. */
function firstZero(scores: Keys): number {
  return firstAtLeast(scores.length, (at) => (scores[at] === 0 ? 1 : 0), 1);
}

function keysOf({ segment }: Lane, documents: Int32Array, sort: MatchRequest["sort"]): Keys {
  const keys = new Float64Array(documents.length);
  for (let at = 0; at < keys.length && sort !== "title"; at++) {
    const date = segment.dates[documents[at] as number] as number;
    keys[at] = Number.isNaN(date) ? NO_DATE : sort === "newest" ? date : -date;
  }
  return keys;
}

function dateOf({ lane, document }: Candidate): number {
  return lane.segment.dates[document] || 0;
}

function numberOf({ lane, document }: Candidate): number {
  return lane.segment.numbers[document] as number;
}

async function titlesOf(lanes: Lane[]): Promise<Map<Lane, StringTable>> {
  const read = await loadExtents(lanes.map(({ segment }) => segment.titlesExtent()));
  return new Map(lanes.map((lane) => [lane, new SectionReader(read(lane.segment.titlesExtent())).strings()]));
}
