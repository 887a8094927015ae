import type { QueryNode, WordNode } from "@/lib/analysis/query";
import { loadExtents } from "@/lib/indexing/segments/store";
import { withArena } from "./arena";
import { sumOf } from "./combine";
import { longerForms, termsBeginningWith } from "./forms";
import { frequenciesOf } from "./frequencies";
import { Gate } from "./gate";
import { type Lane, type Matches, PASSES, keepPassing, lanesOf } from "./lane";
import type { FoundRecord, Ranking, Target } from "./request";
import { Scorer } from "./scorer";
import { visibleCounts } from "./visible-counts";

export interface CompletionRequest {
  targets: Target[];
  ranking: Ranking;
  prefix: string;
  /** The words before it. A completion leads to a record that matches them too. */
  context: QueryNode | null;
  limit: number;
}

export interface Completion {
  term: string;
  /** A visible record that holds the term. */
  example: FoundRecord;
}

/** Terms that begin with a prefix, those of the most visible records first. */
export function completeTerm(request: CompletionRequest): Promise<Completion[]> {
  return withArena((arena) => completeIn(lanesOf(request.targets, arena), request));
}

async function completeIn(lanes: Lane[], request: CompletionRequest): Promise<Completion[]> {
  const scorer = new Scorer(lanes, request.ranking);
  const gate = new Gate(lanes, (scope) => scope.searched);
  if (request.context) await scorer.prepare([request.context]);
  const context = request.context && scorer.score(request.context);
  const terms = await termsByUse(lanes, request.prefix, context?.lanes);

  const found: (Completion & { count: number })[] = [];
  for (
    let from = 0, step = request.limit;
    from < terms.length && found.length < request.limit;
    from += step, step *= 2
  ) {
    const words = terms.slice(from, from + step).map(literal);
    await scorer.prepare(words);
    const sets = words.map((word) => sumOf(lanes, [scorer.score(word), ...(context ? [context] : [])], [], []).lanes);
    const counts = await visibleCounts(gate, sets);
    for (const [at, { term }] of words.entries()) {
      const example = exampleOf(gate, sets[at] ?? []);
      if (example) found.push({ term, example, count: counts[at] ?? 0 });
    }
  }
  return found.sort((a, b) => b.count - a.count || (a.term < b.term ? -1 : 1)).slice(0, request.limit);
}

async function termsByUse(lanes: Lane[], prefix: string, context: Matches[] | undefined): Promise<string[]> {
  const ranges = lanes.map(({ segment }) => termsBeginningWith(segment, prefix));
  const read = await loadExtents(
    lanes.flatMap(({ segment }, at) => ranges[at]?.map((range) => segment.postingsExtent(...range)) ?? []),
  );
  const uses = new Map<string, number>();
  for (const [index, lane] of lanes.entries()) {
    const inContext = context && new Uint8Array(lane.segment.size);
    if (inContext) for (const document of context[index]?.documents ?? []) inContext[document] = 1;
    for (const form of longerForms({ forms: [], longer: ranges[index] ?? [] })) {
      const { matches, size } = frequenciesOf(lane, [form], read);
      const visible = keepPassing(matches, size, lane.tests);
      let count = inContext ? 0 : visible;
      if (inContext) for (let at = 0; at < visible; at++) count += inContext[matches.documents[at] as number] as number;
      if (count === 0) continue;
      const text = lane.segment.terms.at(form.term);
      uses.set(text, (uses.get(text) ?? 0) + count);
    }
  }
  return [...uses].sort(([a, first], [b, second]) => second - first || (a < b ? -1 : 1)).map(([term]) => term);
}

function exampleOf(gate: Gate, matches: Matches[]): FoundRecord | undefined {
  const { verdicts } = gate.standing(matches);
  for (const [index, lane] of gate.lanes.entries()) {
    const document = matches[index]?.documents[verdicts[index]?.indexOf(PASSES) ?? -1];
    if (document !== undefined) return gate.recordOf({ lane, document });
  }
  return undefined;
}

function literal(term: string): WordNode {
  return { type: "word", term, literal: true, start: 0, end: 0 };
}
