import { type QueryNode, type WordNode, either } from "@/lib/analysis/query";
import { allowedEdits, editDistance, similarTerms } from "@/lib/analysis/spelling";
import type { Gate } from "./gate";
import type { Correction } from "./request";
import type { Scorer } from "./scorer";
import { visibleCounts } from "./visible-counts";

const MAX_CORRECTED_WORDS = 8;
const MAX_ALTERNATIVES = 3;

/**
 * Adds similar words to each word that no visible record holds. What only hidden records hold is treated exactly like
 * what no record holds: it is corrected, and it is never a correction.
 */
export async function correctQuery(
  root: QueryNode,
  scorer: Scorer,
  gate: Gate,
): Promise<{ root: QueryNode; corrections: Correction[] }> {
  const clauses = correctableClauses(root);
  const counts = await visibleCounts(
    gate,
    clauses.map(({ clause }) => scorer.score(clause).lanes),
  );
  const replacements = new Map<QueryNode, QueryNode>();
  const corrections: Correction[] = [];
  for (const { clause, word } of clauses.filter((_, at) => counts[at] === 0).slice(0, MAX_CORRECTED_WORDS)) {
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
      nodes.map((node) => scorer.score(node).lanes),
    );
    const visible = nodes
      .map(({ term }, at) => ({ term, count: counts[at] ?? 0, distance: editDistance(word.term, term) }))
      .filter(({ count }) => count > 0)
      .sort((a, b) => a.distance - b.distance || b.count - a.count);
    const closest = visible.filter(({ distance }) => distance === visible[0]?.distance);
    if (closest.length > 0) return closest.slice(0, MAX_ALTERNATIVES).map(({ term }) => term);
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
