import { either, type QueryNode, type WordNode } from "@/lib/analysis/query";
import { allowedEdits, editDistance } from "@/lib/analysis/spelling";
import type { Scope } from "./scope";

const MOST = { words: 8, alternatives: 3, candidates: 60 };

export interface Correction {
  word: WordNode;
  term: string;
}

/** Puts similar words in place of each that no searched record has, and adds what it did to `corrections`. */
export function withCorrections(scope: Scope, node: QueryNode, corrections: Correction[]): QueryNode {
  if (node.type === "group") {
    const correct = (child: QueryNode): QueryNode => withCorrections(scope, child, corrections);
    return { ...node, must: node.must.map(correct), should: node.should.map(correct) };
  }
  const word = node.type === "either" ? node.options[0] : node;
  if (word?.type !== "word" || word.literal || allowedEdits(word.term) === 0 || corrections.length >= MOST.words)
    return node;
  if (scope.count(scope.scorer.score(node)) > 0) return node;
  const terms = nearestTerms(scope, word);
  if (!terms[0]) return node;
  corrections.push({ word, term: terms[0] });
  return either(terms.map((term) => ({ ...word, term, prefix: false })));
}

/** Of the nearest words, those that most records have. */
function nearestTerms(scope: Scope, word: WordNode): string[] {
  const vocabularies = scope.corpus.members.flatMap(({ collection, ranked }) =>
    ranked ? [...collection.vocabularies.values()] : [],
  );
  const count = (term: string): number =>
    scope.count(scope.corpus.frequencies(({ segment }) => [segment.find(term)], word.field));
  for (let edits = 1; edits <= allowedEdits(word.term); edits++) {
    const found = [...new Set(vocabularies.flatMap((vocabulary) => vocabulary.similarTo(word.term, edits)))]
      .sort()
      .map((term) => ({ term, distance: editDistance(word.term, term) }))
      .sort((a, b) => a.distance - b.distance)
      .slice(0, MOST.candidates)
      .map((candidate) => ({ ...candidate, records: count(candidate.term) }))
      .filter(({ records }) => records > 0);
    const nearest = found
      .filter(({ distance }) => distance === found[0]?.distance)
      .sort((a, b) => b.records - a.records);
    if (nearest.length > 0) return nearest.slice(0, MOST.alternatives).map(({ term }) => term);
  }
  return [];
}
