import type { QueryNode, WordNode } from "@/lib/analysis/query";
import { loadExtents } from "@/lib/indexing/segments/store";
import { withArena } from "./arena";
import { longerForms, termsBeginningWith } from "./forms";
import { frequenciesOf } from "./frequencies";
import { Gate, PASSES } from "./gate";
import { type Lane, type Matches, firstMatches, keepPassing, lanesOf } from "./lane";
import type { FoundRecord, Ranking, Target } from "./request";
import { Scorer } from "./scorer";
import { membersOf } from "./unlisted";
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
  return withArena((arena) => completeIn(lanesOf(request.targets, request.ranking, arena), request));
}

async function completeIn(lanes: Lane[], request: CompletionRequest): Promise<Completion[]> {
  const scorer = new Scorer(lanes, request.ranking);
  const gate = new Gate(lanes, (scope) => scope.searched);
  if (request.context) await scorer.prepare([request.context]);
  const context = request.context && membersOf(lanes, scorer.score(request.context));
  const inContext = context ? lanes.map((lane, at) => marksOf(lane, context[at] as Matches)) : [];
  const terms = await termsByUse(lanes, request.prefix, inContext);

  const found: (Completion & { count: number })[] = [];
  for (
    let from = 0, step = request.limit;
    from < terms.length && found.length < request.limit;
    from += step, step *= 2
  ) {
    const words = terms.slice(from, from + step).map(literal);
    await scorer.prepare(words);
    const sets = words.map((word) =>
      membersOf(lanes, scorer.score(word)).map((matches, at) => marked(lanes[at] as Lane, matches, inContext[at])),
    );
    const counts = await visibleCounts(gate, sets);
    for (const [at, { term }] of words.entries()) {
      const example = exampleOf(gate, sets[at] ?? []);
      if (example) found.push({ term, example, count: counts[at] ?? 0 });
    }
  }
  return found.sort((a, b) => b.count - a.count || (a.term < b.term ? -1 : 1)).slice(0, request.limit);
}

async function termsByUse(lanes: Lane[], prefix: string, context: Uint8Array[]): Promise<string[]> {
  const ranges = lanes.map(({ segment }) => termsBeginningWith(segment, prefix));
  const read = await loadExtents(
    lanes.flatMap(({ segment }, at) => ranges[at]?.map((range) => segment.postingsExtent(...range)) ?? []),
  );
  const uses = new Map<string, number>();
  for (const [index, lane] of lanes.entries()) {
    const inContext = context[index];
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

/** 1 for each of the documents. */
function marksOf(lane: Lane, { documents }: Matches): Uint8Array {
  const marks = lane.arena(lane.segment.size).fill(0);
  for (let at = 0; at < documents.length; at++) marks[documents[at] as number] = 1;
  return marks;
}

/** Without marks, all of them. Their scores are not kept. */
function marked(lane: Lane, matches: Matches, marks: Uint8Array | undefined): Matches {
  if (!marks) return matches;
  const { documents, scores } = firstMatches(lane, matches, matches.documents.length);
  let size = 0;
  for (let at = 0; at < documents.length; at++) {
    documents[size] = documents[at] as number;
    size += marks[documents[at] as number] as number;
  }
  return { documents: documents.subarray(0, size), scores: scores.subarray(0, size) };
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
