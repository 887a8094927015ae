import type { Actor } from "@/lib/access/actor";
import { appendEvent } from "@/lib/audit/append";
import { msg } from "@/lib/i18n/message";
import { translate } from "@/lib/i18n/translate";
import { chooseOffers, offersFor } from "@/lib/search/offer";
import { SEARCH_LIMITS } from "@/lib/search/request-shape";
import { search } from "@/lib/search/search";
import type { SearchRequest } from "@/lib/search/types";
import { type ExportFile, exportFile, type ExportTable, type FileOptions } from "./export-file";

/** Every page is ranked anew, so going deeper costs more. An entity's own export has no such limit. */
export const MOST_HITS_EXPORTED = 50_000;

const HIT_COLUMNS = ["entity", "id", "title", "snippet", "date"] as const;

/** The hits of a search in their order, with the result columns of the searched categories. */
export async function exportSearch(actor: Actor, asked: SearchRequest, options: FileOptions): Promise<ExportFile> {
  const request = { ...asked, limit: SEARCH_LIMITS.hits, facets: false, cursor: undefined, offset: undefined };
  const first = await search(actor, request);
  const offered = chooseOffers(offersFor(actor, request.application), request.in).flatMap(({ columns }) => columns);
  const fields = [...new Set(offered)].filter((name) => !HIT_COLUMNS.some((own) => own === name));
  const count = Math.min(first.total, MOST_HITS_EXPORTED);
  await appendEvent(actor, {
    action: "export",
    title: request.q.slice(0, 200),
    after: { format: options.format, count },
  });

  async function* rows(): ExportTable["rows"] {
    for (let page = first, done = 0; ;) {
      for (const hit of page.hits) {
        const more = fields.map((name) => hit.columns.find(({ field }) => field === name)?.text);
        yield { id: hit.id, cells: [...HIT_COLUMNS.map((name) => hit[name]), ...more] };
      }
      done += page.hits.length;
      if (!page.next || done >= MOST_HITS_EXPORTED) return;
      page = await search(actor, { ...request, cursor: page.next });
    }
  }
  const columns = [...HIT_COLUMNS, ...fields].map((name) => ({ name }));
  return exportFile(
    { name: "search", label: translate(msg("export.hits"), actor.locale), columns, rows: rows() },
    options,
  );
}
