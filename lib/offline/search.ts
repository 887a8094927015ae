import { group, type QueryNode } from "@/lib/analysis/query";
import type { DeviceProfile } from "@/lib/bundles/profile-types";
import type { Correction } from "@/lib/indexing/engine";
import { correctedText, SPELLING_SAMPLES } from "@/lib/search/hit-rules";
import type { SearchHit, SearchRequest, SearchResponse } from "@/lib/search/types";
import { withCarriedOver } from "./carry-over";
import type { Collection } from "./collection";
import { withCorrections } from "./correct";
import { sift } from "./facets";
import { presentHits, spelling } from "./hits";
import { Sums } from "./matches";
import { firstInOrder } from "./order";
import { Scope } from "./scope";

/**
 * What `GET /search` would answer if these were all the records. Nothing for a query that is past a limit.
 * `serverHits` answered the same request with other words. Those that still match stay in the list.
 */
export function searchCollections(
  collections: Collection[],
  profile: DeviceProfile,
  request: SearchRequest,
  serverHits: SearchHit[] = [],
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
  const found = query ? scorer.score(query) : isNarrowed ? scorer.everything() : undefined;
  const boosted = found && query && parsed.exact ? scorer.withExact(found, parsed.exact) : found;
  const matches = boosted && scorer.allOf([boosted, ...within.map((earlier) => scorer.score(earlier))]);
  const sums = Sums.blank(corpus.size);
  const scores = (matches ? sums.add(matches) : sums).of;

  const { passing, counts, facets } = sift(scope, request, scores);
  const page = firstInOrder(corpus, passing, scores, settings.sort, offset + limit).slice(offset);
  const own = presentHits(scope, page, group({ should: query ? [query, ...within] : within }));
  const language = scope.stemmed.find((stemmed) => stemmed === profile.options.language) ?? "";
  const hits = query && serverHits.length > 0 ? withCarriedOver(own, serverHits, query, language).slice(0, limit) : own;
  return {
    hits,
    total: Math.max(passing.length, hits.length),
    totalIsExact: true,
    suggestion: correctedText(request.q, corrections, (term) => spelling(scope, term, page.slice(0, SPELLING_SAMPLES))),
    next: offset + limit < passing.length ? String(offset + limit) : null,
    counts,
    facets,
    incomplete: [],
  };
}
