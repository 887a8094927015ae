import type { QueryNode } from "@/lib/analysis/query";
import { withArena } from "./arena";
import { everything, sumOf } from "./combine";
import { correctQuery } from "./correct";
import { countFacets } from "./facet-counts";
import { type Candidate, Gate, type Standing } from "./gate";
import { type Lane, type Matches, lanesOf, narrow } from "./lane";
import { type Order, orderOf } from "./order";
import type { Correction, FoundRecord, MatchRequest, MatchResult } from "./request";
import { Scorer } from "./scorer";
import { type Scored, membersOf } from "./unlisted";
import { SAMPLE_SIZE, countedStanding, settleIfFew } from "./visible-counts";

/** Reads records from their tables under the full predicate, and answers nothing for one that is not there. */
export type LoadRows<Row> = (records: FoundRecord[]) => Promise<(Row | undefined)[]>;

/** One page of the matches that the scopes hold. A record that `load` does not find gives its place to the next. */
export function findMatches<Row>(request: MatchRequest, load: LoadRows<Row>): Promise<MatchResult<Row>> {
  return withArena((arena) => findIn(lanesOf(request.targets, request.ranking, arena), request, load));
}

async function findIn<Row>(lanes: Lane[], request: MatchRequest, load: LoadRows<Row>): Promise<MatchResult<Row>> {
  const gate = new Gate(lanes, (scope) => scope.searched);
  const { scored, query, corrections } = await matchQuery(request, new Scorer(lanes, request.ranking), gate);
  const all = membersOf(lanes, scored);
  const matches = lanes.map((lane, at) => narrow(lane, all[at] as Matches, request.choices, request.period));
  const order = await orderOf(lanes, matches, scored.unlisted, request.sort);
  const end = request.offset + request.limit;

  for (let spare = 0; ; spare = 4 * spare + request.limit) {
    const { leading, standing } = await leadingMatches(gate, matches, order, end + spare + 1);
    const page = leading.slice(request.offset, end + spare);
    const loaded = await load(page.map((candidate) => gate.recordOf(candidate) as FoundRecord));
    const gone = page.filter((_, at) => loaded[at] === undefined);
    for (const candidate of gone) gate.reject(candidate);
    if (gone.length > 0) continue;

    const unsearched = await countedStanding(new Gate(lanes, (scope) => !scope.searched), matches);
    return {
      rows: loaded.slice(0, request.limit) as Row[],
      more: leading.length > end,
      total: { count: standing.total, exact: standing.unknown === 0 },
      counts: new Map([...standing.counts, ...unsearched.counts]),
      query,
      corrections,
      facets: await countFacets(request, gate, all, { matches, standing }),
    };
  }
}

async function matchQuery(
  { query: { root, exact }, within, correctSpelling }: MatchRequest,
  scorer: Scorer,
  gate: Gate,
): Promise<{ scored: Scored; query: QueryNode | null; corrections: Correction[] }> {
  await scorer.prepare(root ? [root, ...within] : within);
  const corrected = async (node: QueryNode): ReturnType<typeof correctQuery> => {
    if (!correctSpelling) return { root: node, corrections: [] };
    const result = await correctQuery(node, scorer, gate);
    await scorer.prepare([result.root]);
    return result;
  };
  const { root: query, corrections } = root ? await corrected(root) : { root, corrections: [] };
  let scored = query ? scorer.score(query) : everything(scorer.lanes);
  if (exact) scored = sumOf(scorer.lanes, [], [scored, await scorer.scoreExact(exact)], []);
  for (const earlier of within) {
    scored = sumOf(scorer.lanes, [scored, scorer.score((await corrected(earlier)).root)], [], []);
  }
  return { scored, query, corrections };
}

/** The first `count` matches that pass, however many that do not stand before them. */
async function leadingMatches(
  gate: Gate,
  matches: Matches[],
  order: Order,
  count: number,
): Promise<{ leading: Candidate[]; standing: Standing }> {
  const settled = await settleIfFew(gate, matches);
  let standing = gate.standing(matches);
  if (settled) return { leading: order(standing.verdicts, count), standing };
  for (let reach = count + SAMPLE_SIZE; ; reach *= 4) {
    const candidates = order(standing.verdicts, reach);
    await gate.ask(candidates);
    standing = gate.standing(matches);
    const leading = candidates.filter((candidate) => gate.recordOf(candidate)).slice(0, count);
    if (leading.length === count || candidates.length < reach) return { leading, standing };
  }
}
