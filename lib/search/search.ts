import { fromReplica } from "@/db/client";
import type { Actor } from "@/lib/access/actor";
import { group } from "@/lib/analysis/query";
import { AppError } from "@/lib/errors/app-error";
import { parseInput } from "@/lib/errors/parse-input";
import { msg } from "@/lib/i18n/message";
import { type MatchRequest, findMatches, withIndexes } from "@/lib/indexing/engine";
import { loadCategoryTree } from "./category-tree";
import { choicesOf, periodOf } from "./choices";
import { facetCounting, presentFacets } from "./facets";
import { loadFoundRows } from "./found-rows";
import { correctedText, SPELLING_SAMPLES } from "./hit-rules";
import { presentHits } from "./hits";
import { chooseOffers, offersFor } from "./offer";
import { readQuery } from "./read-query";
import { searchRequestShape } from "./request-shape";
import { noteSearch } from "./search-log";
import { settingsFor } from "./settings";
import { spelled } from "./spelled";
import { targetsFor } from "./targets";
import type { SearchRequest, SearchResponse } from "./types";

/** The best of the records that the actor may see. An empty query finds nothing, unless a facet is chosen. */
export function search(actor: Actor, input: SearchRequest): Promise<SearchResponse> {
  return fromReplica(() => runSearch(actor, parseInput(searchRequestShape, input)));
}

async function runSearch(actor: Actor, request: SearchRequest & { limit: number }): Promise<SearchResponse> {
  const offers = offersFor(actor, request.application);
  const searched = chooseOffers(offers, request.in);
  const counted = request.facets ? offers : searched;
  const { language, applied, parsing, ranking } = await settingsFor(actor, request);
  const query = readQuery(request.q, offers, parsing);
  const within = (request.within ?? []).flatMap((earlier) => readQuery(earlier, offers, parsing).root ?? []);
  const tree = request.facets || request.category?.length ? await loadCategoryTree(actor) : undefined;
  const [choices, period] = [choicesOf(request, offers, tree), periodOf(request)];
  const isNarrowed = within.length > 0 || choices.length > 0 || period !== undefined;
  const offset = request.cursor ? offsetOf(request.cursor) : (request.offset ?? 0);
  const counting = request.facets ? facetCounting(searched) : undefined;
  const match: Omit<MatchRequest, "targets"> = {
    query,
    within,
    ranking,
    choices,
    period,
    offset,
    limit: request.limit,
    sort: applied.sort,
    correctSpelling: applied.spelling,
    facets: counting,
  };

  const indexes = counted.map(({ index }) => index);
  const { found, incomplete } = await withIndexes(indexes, async (open) => {
    const targets = query.root || isNarrowed ? targetsFor(actor, counted, searched, open) : [];
    return {
      found: await findMatches({ ...match, targets }, (records) => loadFoundRows(actor, searched, records)),
      incomplete: searched.filter(({ index }) => !open.get(index.name)?.complete).map(({ name }) => name),
    };
  });

  const marked = group({ should: found.query ? [found.query, ...within] : within });
  const samples = found.rows.slice(0, SPELLING_SAMPLES);
  const suggestion = correctedText(request.q, found.corrections, (term) => spelled(term, samples));
  const total = found.total.count;
  if (offset === 0 && !isNarrowed) noteSearch(actor, { query: request.q, language, total, suggestion });
  return {
    hits: await presentHits(actor, found.rows, marked, ranking.stemmed),
    total,
    totalIsExact: found.total.exact,
    suggestion,
    next: found.more ? cursorAt(offset + request.limit) : null,
    counts: Object.fromEntries(counted.map(({ name }) => [name, found.counts.get(name) ?? { count: 0, exact: true }])),
    facets:
      found.facets && tree && counting
        ? await presentFacets({ actor, request, searched, tree, counting }, found.facets)
        : [],
    incomplete,
  };
}

/** A cursor holds a position, so it tells nothing about scores. */
function cursorAt(offset: number): string {
  return Buffer.from(`at:${offset}`).toString("base64url");
}

function offsetOf(cursor: string): number {
  const offset = /^at:(\d{1,8})$/.exec(Buffer.from(cursor, "base64url").toString())?.[1];
  if (!offset) throw new AppError("bad_request", msg("searching.badCursor"));
  return Number(offset);
}
