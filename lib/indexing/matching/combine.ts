import { type Lane, type Matches, NO_MATCHES, firstMatches, keepPassing } from "./lane";
import { type Scored, listed } from "./unlisted";
import { type Workspace, collectSums, workspace } from "./workspace";

type Weighted = [matches: Matches, weight: number];

/** Each document with the best of its scores. */
export function bestOf(lanes: Lane[], options: Scored[]): Scored {
  const matching = options.filter(matchesAnything);
  if (matching.length === 1 && matching[0]) return matching[0];
  const lists = matching.map((option) => listed(lanes, option));
  return perLane(lanes, (space, pick) => {
    const { gathered, sums } = space;
    let size = 0;
    for (const [{ documents, scores }, weight] of pick(lists)) {
      for (let at = 0; at < documents.length; at++) {
        const document = documents[at] as number;
        const [best, score] = [sums[document] as number, (scores[at] as number) * weight];
        if (best === 0) gathered.documents[size++] = document;
        if (score > best) sums[document] = score;
      }
    }
    collectSums(space, size);
    return size;
  });
}

/** See `GroupNode`. One of `must` and `should` has a clause. */
export function sumOf(lanes: Lane[], must: Scored[], should: Scored[], not: Scored[]): Scored {
  const [only, ...others] = [...must, ...should.filter(matchesAnything)];
  if (only && others.length === 0 && !not.some(matchesAnything)) return only;
  if (must.length > 0 || not.some(matchesAnything)) {
    const listAll = (clauses: Scored[]): Scored[] => clauses.map((clause) => listed(lanes, clause));
    return sumOfLists(lanes, listAll(must), listAll(should), listAll(not));
  }
  const unlisted = should.flatMap((clause) =>
    clause.unlisted.map(({ columns, weight }) => ({ columns, weight: weight * clause.weight })),
  );
  return { lanes: sumOfLists(lanes, [], should, []).lanes, unlisted, weight: 1 };
}

function sumOfLists(lanes: Lane[], must: Scored[], should: Scored[], not: Scored[]): Scored {
  return perLane(lanes, (space, pick) => {
    const [first, ...required] = pick(must);
    let size = 0;
    for (const list of first ? [first] : pick(should)) size = admit(space, list, size);
    if (first) for (const list of [...required, ...pick(should)]) addToAdmitted(space, list);
    collectSums(space, size);
    for (const [matches] of required) size = keepWhere(space, size, matches, 1);
    for (const [matches] of pick(not)) size = keepWhere(space, size, matches, 0);
    return size;
  });
}

export function everything(lanes: Lane[]): Scored {
  return perLane(lanes, ({ gathered }, _, { segment, dead, tests }) => {
    let size = 0;
    for (let document = 0; document < segment.size; document++) {
      if (!dead?.[document]) gathered.documents[size++] = document;
    }
    // A score of 0 would read as "not met yet".
    gathered.scores.fill(2 ** -10, 0, size);
    return keepPassing(gathered, size, tests);
  });
}

function matchesAnything({ lanes, unlisted }: Scored): boolean {
  return unlisted.length > 0 || lanes.some(({ documents }) => documents.length > 0);
}

/** `gather` fills the workspace's `gathered` for one lane, and answers with how many. */
function perLane(
  lanes: Lane[],
  gather: (space: Workspace, pick: (clauses: Scored[]) => Weighted[], lane: Lane) => number,
): Scored {
  const combined = lanes.map((lane, index) => {
    const space = workspace(lane.segment.size);
    const pick = (clauses: Scored[]): Weighted[] => clauses.map((c) => [c.lanes[index] ?? NO_MATCHES, c.weight]);
    return firstMatches(lane, space.gathered, gather(space, pick, lane));
  });
  return { lanes: combined, unlisted: [], weight: 1 };
}

function admit({ gathered, sums }: Workspace, [{ documents, scores }, weight]: Weighted, size: number): number {
  const admitted = gathered.documents;
  for (let at = 0; at < documents.length; at++) {
    const document = documents[at] as number;
    const sum = sums[document] as number;
    admitted[size] = document;
    size += +(sum === 0);
    sums[document] = sum + (scores[at] as number) * weight;
  }
  return size;
}

function addToAdmitted({ sums }: Workspace, [{ documents, scores }, weight]: Weighted): void {
  for (let at = 0; at < documents.length; at++) {
    const document = documents[at] as number;
    const sum = sums[document] as number;
    if (sum > 0) sums[document] = sum + (scores[at] as number) * weight;
  }
}

/** Keeps the gathered documents that are among `others` (1), or that are not (0). */
function keepWhere({ gathered, marks }: Workspace, size: number, others: Matches, among: 0 | 1): number {
  const { documents, scores } = gathered;
  const mark = (value: number): void => {
    for (let at = 0; at < others.documents.length; at++) marks[others.documents[at] as number] = value;
  };
  mark(1);
  let kept = 0;
  for (let at = 0; at < size; at++) {
    const document = documents[at] as number;
    documents[kept] = document;
    scores[kept] = scores[at] as number;
    kept += +(marks[document] === among);
  }
  mark(0);
  return kept;
}
