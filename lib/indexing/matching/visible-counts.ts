import type { Gate, Standing } from "./gate";
import type { Matches } from "./lane";

/** Up to this many matches that only the database can decide are all checked, so that their count is exact. */
const EXACT_COUNT_LIMIT = 2000;
/** So are any number, in indexes small enough that listing their visible records is quick. */
const SMALL_INDEX = 20_000;
/** Beyond that, this many are checked, for a lower bound. */
export const SAMPLE_SIZE = 400;
const FIRST_LOOK = 10;

/** Asks about every doubtful match if they are few, and answers whether they were. */
export async function settleIfFew(gate: Gate, matches: Matches[]): Promise<boolean> {
  const checked = gate.lanes.filter(({ target }) => target.scopes.some((scope) => scope.check));
  const isSmall = checked.reduce((sum, lane) => sum + lane.liveDocuments, 0) <= SMALL_INDEX;
  const limit = isSmall ? SMALL_INDEX : EXACT_COUNT_LIMIT;
  const doubtful = gate.doubtful(matches, limit + 1);
  if (doubtful.length > limit) return false;
  await gate.ask(doubtful);
  return true;
}

export async function countedStanding(gate: Gate, matches: Matches[]): Promise<Standing> {
  if (!(await settleIfFew(gate, matches))) await gate.ask(gate.doubtful(matches, SAMPLE_SIZE));
  return gate.standing(matches);
}

/** A lower bound on how many of each set of matches the actor may see. It is 0 only when there truly is none. */
export async function visibleCounts(gate: Gate, sets: Matches[][]): Promise<number[]> {
  let standings = sets.map((matches) => gate.standing(matches));
  for (let look = FIRST_LOOK; standings.some(isOpen); look *= 8) {
    await gate.ask(sets.flatMap((matches, at) => (isOpen(standings[at]) ? gate.doubtful(matches, look) : [])));
    standings = standings.map((standing, at) => (isOpen(standing) ? gate.standing(sets[at] ?? []) : standing));
  }
  return standings.map(({ total }) => total);
}

function isOpen(standing: Standing | undefined): boolean {
  return standing?.total === 0 && standing.unknown > 0;
}
