import { type QueryNode, type WordNode, either } from "@/lib/analysis/query";
import { allowedEdits, editDistance, similarTerms } from "@/lib/analysis/spelling";
import { MAX_CORRECTED_WORDS, bestAlternatives } from "@/lib/indexing/ranking-rules";
import type { Gate } from "./gate";
import type { Correction } from "./request";
import type { Scorer } from "./scorer";
import { membersOf } from "./unlisted";
import { visibleCounts } from "./visible-counts";

/** Of a frequent word's holders, one of the first few is nearly always visible. */
const FIRST_HOLDERS = 4;

/**
 * Adds similar words to each word that no visible record holds. What only hidden records hold is treated exactly like
 * what no record holds: it is corrected, and it is never a correction.
 */
export async function correctQuery(
  root: QueryNode,
  scorer: Scorer,
  gate: Gate,
): Promise<{ root: QueryNode; corrections: Correction[] }> {
  let unseen = correctableClauses(root);
  for (const most of [FIRST_HOLDERS, Infinity]) {
    const sets = unseen.map(({ clause }) => membersOf(scorer.lanes, scorer.score(clause), most));
    const counts = await visibleCounts(gate, sets);
    unseen = unseen.filter((_, at) => counts[at] === 0);
  }
  const replacements = new Map<QueryNode, QueryNode>();
  const corrections: Correction[] = [];
  for (const { clause, word } of unseen.slice(0, MAX_CORRECTED_WORDS)) {
    const terms = await alternativesTo(word, scorer, gate);
    if (!terms[0]) continue;
    corrections.push({ start: word.start, end: word.end, term: terms[0] });
    replacements.set(clause, either(terms.map((term) => ({ ...word, term, prefix: false }))));
  }
  return { root: corrections.length > 0 ? replace(root, replacements) : root, corrections };
}

async function alternativesTo(word: WordNode, scorer: Scorer, gate: Gate): Promise<string[]> {
  const ranked = scorer.lanes.filter((lane) => lane.ranked);
  for (let edits = 1; edits <= allowedEdits(word.term); edits++) {
    const terms = new Set(ranked.flatMap(({ segment }) => similarTerms(segment.terms, word.term, edits)));
    const nodes = [...terms].sort().map((term): WordNode => ({ ...word, term, prefix: false, literal: true }));
    await scorer.prepare(nodes);
    const counts = await visibleCounts(
      gate,
      nodes.map((node) => membersOf(scorer.lanes, scorer.score(node))),
    );
    const best = bestAlternatives(
      nodes.map(({ term }, at) => ({ term, count: counts[at] ?? 0, distance: editDistance(word.term, term) })),
    );
    if (best.length > 0) return best;
  }
  return [];
}

/** A word counts as found when a synonym or another spelling of it is. */
function correctableClauses(node: QueryNode): { clause: QueryNode; word: WordNode }[] {
  if (node.type === "group") return [...node.must, ...node.should].flatMap(correctableClauses);
  const word = node.type === "either" ? node.options[0] : node;
  return word?.type === "word" && !word.literal && allowedEdits(word.term) > 0 ? [{ clause: node, word }] : [];
}

function replace(node: QueryNode, replacements: Map<QueryNode, QueryNode>): QueryNode {
  if (node.type !== "group") return replacements.get(node) ?? node;
  const replaceAll = (nodes: QueryNode[]): QueryNode[] => nodes.map((child) => replace(child, replacements));
  return { ...node, must: replaceAll(node.must), should: replaceAll(node.should) };
}
