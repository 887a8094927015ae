import { type Test, passes, testsOf } from "./conditions";
import type { Lane, Matches } from "./lane";
import type { FoundRecord, RowCheck, Scope, Tally } from "./request";

export const UNKNOWN = 0;
export const PASSES = 1;
export const FAILS = 2;

export interface Candidate {
  lane: Lane;
  document: number;
}

/** Where a set of matches stands with the scopes. */
export interface Standing {
  /** For each lane and match: PASSES when a scope holds it, UNKNOWN while the database has to say, or FAILS. */
  verdicts: Uint8Array[];
  /** How many pass in each lane, and in all. */
  totals: number[];
  total: number;
  unknown: number;
  counts: Map<string, Tally>;
}

interface Asked {
  verdicts: Map<Lane, Uint8Array>;
  count: number;
  /** Every record that passes, or null when they have proved too many to list. */
  listed?: Set<string> | null;
}

/** After asking about this many matches, it is likely quicker to list the records that pass. */
const ASK_BEFORE_LISTING = 2500;
const MAX_LISTED = 50_000;
const MAX_IDS_A_QUERY = 20_000;

/** Decides which matches the scopes hold. It asks the database only about those that matter, and about each once. */
export class Gate {
  private readonly asked = new Map<RowCheck, Asked>();
  private readonly tests = new Map<Lane, Map<Scope, Test[]>>();
  private readonly rejected = new Map<Lane, Set<number>>();

  constructor(
    readonly lanes: Lane[],
    private readonly includes: (scope: Scope) => boolean,
  ) {}

  standing(matches: Matches[]): Standing {
    const standing: Standing = {
      verdicts: [],
      totals: this.lanes.map(() => 0),
      total: 0,
      unknown: 0,
      counts: new Map(),
    };
    for (const [index, lane] of this.lanes.entries()) {
      const { documents } = matches[index] as Matches;
      const verdicts = lane.arena(documents.length).fill(FAILS);
      standing.verdicts.push(verdicts);
      if (documents.length === 0) continue;
      let [total, unknown] = [0, 0];
      for (const scope of this.scopesOf(lane)) {
        const tally = standing.counts.get(scope.name) ?? { count: 0, exact: true };
        standing.counts.set(scope.name, tally);
        const verdictOf = this.judge(lane, scope);
        if (!verdictOf) {
          verdicts.fill(PASSES);
          [total, unknown] = [documents.length, 0];
          tally.count += documents.length;
          continue;
        }
        for (let at = 0; at < documents.length; at++) {
          const verdict = verdictOf(documents[at] as number);
          if (verdict === FAILS) continue;
          if (verdict === PASSES) tally.count++;
          else tally.exact = false;
          if (verdicts[at] === PASSES) continue;
          if (verdicts[at] === UNKNOWN) unknown--;
          if (verdict === PASSES) total++;
          else unknown++;
          verdicts[at] = verdict;
        }
      }
      standing.totals[index] = total;
      standing.total += total;
      standing.unknown += unknown;
    }
    return standing;
  }

  /** Up to `limit` matches about which some scope is in doubt. */
  doubtful(matches: Matches[], limit: number): Candidate[] {
    const found: Candidate[] = [];
    for (const [index, lane] of this.lanes.entries()) {
      const judges = this.scopesOf(lane).flatMap((scope) => (scope.check && this.judge(lane, scope)) ?? []);
      for (const document of judges.length > 0 ? (matches[index] as Matches).documents : []) {
        if (found.length === limit) return found;
        if (judges.some((verdictOf) => verdictOf(document) === UNKNOWN)) found.push({ lane, document });
      }
    }
    return found;
  }

  async ask(candidates: Candidate[]): Promise<void> {
    const questions = new Map<RowCheck, Set<Candidate>>();
    for (const [lane, inLane] of byLane(candidates)) {
      for (const scope of this.scopesOf(lane)) {
        const verdictOf = this.judge(lane, scope);
        if (!scope.check || !verdictOf) continue;
        const open = questions.get(scope.check) ?? new Set();
        for (const candidate of inLane) if (verdictOf(candidate.document) === UNKNOWN) open.add(candidate);
        if (open.size > 0) questions.set(scope.check, open);
      }
    }
    for (const [check, open] of questions) await this.askOne(check, [...open]);
  }

  /** The record of a candidate that is known to pass. */
  recordOf({ lane, document }: Candidate): FoundRecord | undefined {
    const scope = this.scopesOf(lane).find((one) => (this.judge(lane, one)?.(document) ?? PASSES) === PASSES);
    return scope && { scope: scope.name, id: lane.segment.ids.at(document) };
  }

  /** For a record that the index holds but the table no longer shows to this actor. */
  reject({ lane, document }: Candidate): void {
    this.rejected.set(lane, (this.rejected.get(lane) ?? new Set<number>()).add(document));
  }

  private async askOne(check: RowCheck, open: Candidate[]): Promise<void> {
    const asked = this.askedOf(check);
    asked.count += open.length;
    if (asked.count > ASK_BEFORE_LISTING && asked.listed === undefined) {
      const ids = await check.first(MAX_LISTED + 1);
      asked.listed = ids.length > MAX_LISTED ? null : new Set(ids);
    }
    for (let from = 0; from < open.length && !asked.listed; from += MAX_IDS_A_QUERY) {
      const batch = open.slice(from, from + MAX_IDS_A_QUERY);
      const ids = batch.map(({ lane, document }) => lane.segment.ids.at(document));
      const passing = new Set(await check.among(ids));
      batch.forEach(({ lane, document }, at) => {
        verdictsIn(asked, lane)[document] = passing.has(ids[at] as string) ? PASSES : FAILS;
      });
    }
  }

  /** Nothing when the scope holds every document of the lane. */
  private judge(lane: Lane, scope: Scope): ((document: number) => number) | undefined {
    const tests = this.testsOf(lane, scope);
    const rejected = this.rejected.get(lane);
    const exempt = scope.check?.unless && testsOf(lane.segment, [scope.check.unless]);
    const asked = scope.check && exempt?.length !== 0 ? this.askedOf(scope.check) : undefined;
    if (tests.length === 0 && !asked && !rejected) return undefined;
    const verdicts = asked && verdictsIn(asked, lane);
    return (document) => {
      if (!passes(tests, document) || rejected?.has(document)) return FAILS;
      if (!verdicts || (exempt && passes(exempt, document))) return PASSES;
      if (verdicts[document] === UNKNOWN && asked.listed) {
        verdicts[document] = asked.listed.has(lane.segment.ids.at(document)) ? PASSES : FAILS;
      }
      return verdicts[document] as number;
    };
  }

  private scopesOf(lane: Lane): Scope[] {
    return lane.target.scopes.filter(this.includes);
  }

  private testsOf(lane: Lane, scope: Scope): Test[] {
    const ofLane = this.tests.get(lane) ?? new Map<Scope, Test[]>();
    const tests = ofLane.get(scope) ?? testsOf(lane.segment, scope.conditions);
    this.tests.set(lane, ofLane.set(scope, tests));
    return tests;
  }

  private askedOf(check: RowCheck): Asked {
    const asked = this.asked.get(check) ?? { verdicts: new Map(), count: 0 };
    this.asked.set(check, asked);
    return asked;
  }
}

function verdictsIn(asked: Asked, lane: Lane): Uint8Array {
  const verdicts = asked.verdicts.get(lane) ?? new Uint8Array(lane.segment.size);
  asked.verdicts.set(lane, verdicts);
  return verdicts;
}

function byLane(candidates: Candidate[]): Map<Lane, Candidate[]> {
  const grouped = new Map<Lane, Candidate[]>();
  for (const candidate of candidates) {
    if (!grouped.get(candidate.lane)?.push(candidate)) grouped.set(candidate.lane, [candidate]);
  }
  return grouped;
}
