import { group, type QueryNode } from "@/lib/analysis/query";
import type { DeviceProfile } from "@/lib/bundles/profile-types";
import type { SearchRequest, SearchResponse } from "@/lib/search/types";
import type { Collection } from "./collection";
import { type Correction, withCorrections } from "./correct";
import { sift } from "./facets";
import { presentHits, spelling } from "./hits";
import { firstInOrder } from "./order";
import { Scope } from "./scope";
import { requireBoth } from "./scorer";

const SPELLING_SAMPLES = 5;

/** What `GET /search` would answer if these were all the records. Nothing for a query that is past a limit. */
export function searchCollections(
  collections: Collection[],
  profile: DeviceProfile,
  request: SearchRequest,
): SearchResponse | undefined {
  const scope = new Scope(collections, profile, request);
  const { scorer, corpus, settings } = scope;
  const parsed = scope.parse(request.q);
  if (parsed.refusal) return undefined;
  const corrections: Correction[] = [];
  const corrected = (node: QueryNode, noted: Correction[]): QueryNode =>
    settings.spelling ? withCorrections(scope, node, noted) : node;
  const query = parsed.root && corrected(parsed.root, corrections);
  const within = (request.within ?? [])
    .flatMap((earlier) => scope.parse(earlier).root ?? [])
    .map((node) => corrected(node, []));

  const { filter, category, entity, from, to, offset = 0, limit = 20 } = request;
  const isNarrowed = [within, filter, category, entity, from, to].some((choice) => choice?.length);
  const scores = query ? scorer.score(query) : isNarrowed ? scorer.everything() : new Float32Array(corpus.size);
  if (query && parsed.exact) scorer.addExact(scores, parsed.exact);
  for (const earlier of within) requireBoth(scores, scorer.score(earlier));

  const { passing, counts, facets } = sift(scope, request, scores);
  const page = firstInOrder(corpus, passing, scores, settings.sort, offset + limit).slice(offset);
  const mend = (text: string, { word, term }: Correction): string =>
    text.slice(0, word.start) + spelling(scope, term, page.slice(0, SPELLING_SAMPLES)) + text.slice(word.end);
  const lastFirst = corrections.sort((a, b) => b.word.start - a.word.start);
  return {
    hits: presentHits(scope, page, group({ should: query ? [query, ...within] : within })),
    total: passing.length,
    totalIsExact: true,
    suggestion: lastFirst.length > 0 ? lastFirst.reduce(mend, request.q).trim() : null,
    next: offset + limit < passing.length ? String(offset + limit) : null,
    counts,
    facets,
    incomplete: [],
  };
}
