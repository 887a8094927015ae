import { either, type QueryNode, type WordNode } from "@/lib/analysis/query";
import { allowedEdits, editDistance } from "@/lib/analysis/spelling";
import type { Correction } from "@/lib/indexing/engine";
import { bestAlternatives, MAX_CORRECTED_WORDS } from "@/lib/indexing/ranking-rules";
import type { Scope } from "./scope";

const MAX_CANDIDATES = 60;

/** Puts similar words in place of each that no searched record has, and adds what it did to `corrections`. */
export function withCorrections(scope: Scope, node: QueryNode, corrections: Correction[]): QueryNode {
  if (node.type === "group") {
    const correct = (child: QueryNode): QueryNode => withCorrections(scope, child, corrections);
    return { ...node, must: node.must.map(correct), should: node.should.map(correct) };
  }
  const word = node.type === "either" ? node.options[0] : node;
  if (
    word?.type !== "word" ||
    word.literal ||
    allowedEdits(word.term) === 0 ||
    corrections.length >= MAX_CORRECTED_WORDS
  )
    return node;
  if (scope.hasAny(scope.scorer.score(node))) return node;
  const terms = nearestTerms(scope, word);
  if (!terms[0]) return node;
  corrections.push({ start: word.start, end: word.end, term: terms[0] });
  return either(terms.map((term) => ({ ...word, term, prefix: false })));
}

function nearestTerms(scope: Scope, word: WordNode): string[] {
  const searched = scope.corpus.members.filter(({ ranked }) => ranked);
  for (let edits = 1; edits <= allowedEdits(word.term); edits++) {
    const similar = searched.flatMap(({ collection }) => collection.similarTo(word.term, edits));
    const best = bestAlternatives(
      [...new Set(similar)]
        .sort()
        .map((term) => ({ term, distance: editDistance(word.term, term) }))
        .sort((a, b) => a.distance - b.distance)
        .slice(0, MAX_CANDIDATES)
        .map((candidate) => ({ ...candidate, count: scope.countHolders(candidate.term, word.field) })),
    );
    if (best.length > 0) return best;
  }
  return [];
}
