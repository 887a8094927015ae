import { type Pace, type SourceAdapter, SourceFailure } from "./adapter";
import { fetchJson, type JsonAnswer, resolveLink } from "./fetch-json";
import type { Source } from "./section";
import type { SourceRecord } from "./types";

/** A source that filters after it pages may have empty pages before its last. Others name a next page for ever. */
const MOST_BARREN_PAGES = 5;

/** A read-only JSON API. What people type reaches it only as the value of a query parameter or as an encoded id. */
export function restAdapter(source: Source, pace: Pace): SourceAdapter {
  const { paging, recordUrl, searchParameter } = source;
  async function read(id: string): Promise<SourceRecord | undefined> {
    // Dots are not encoded, and alone they would climb the path.
    if (!recordUrl || /^\.*$/.test(id)) return undefined;
    const { body } = await fetchJson(source, new URL(recordUrl.replace("{id}", encodeURIComponent(id))), pace);
    return body === undefined ? undefined : recordOf(source, body);
  }
  return {
    read: recordUrl ? read : undefined,
    async *list({ text, narrowedBy }) {
      let url: URL | undefined = new URL(source.url);
      if (text && searchParameter) url.searchParams.set(searchParameter, text);
      if (narrowedBy) url.searchParams.set(narrowedBy.parameter, narrowedBy.value);
      if (paging.sizeParameter) url.searchParams.set(paging.sizeParameter, String(paging.size));
      const seen = new Set<string>();
      const isLed = paging.style === "cursor" || paging.style === "link";
      const isNarrowed = Boolean((text && searchParameter) || narrowedBy);
      for (let page = 0, offset = 0, barren = 0; url; page++) {
        const answer = await fetchJson(source, url, pace);
        // Some APIs answer 404 for a search without matches, or for the page after the last.
        if (answer.status === 204 || (answer.status === 404 && (page === 0 ? isNarrowed : !isLed))) return;
        if (answer.status === 404) throw new SourceFailure("The source answered with status 404.");
        const items = valueAt(answer.body, source.records);
        if (!Array.isArray(items)) throw new SourceFailure(`The source's answer has no list at "${source.records}".`);
        const fresh = items.map((item) => recordOf(source, item)).filter(({ id }) => !seen.has(id) && seen.add(id));
        // This also ends a source that ignores the paging parameter.
        if (fresh.length === 0 && !isLed) return;
        barren = fresh.length === 0 ? barren + 1 : 0;
        if (barren > MOST_BARREN_PAGES) return;
        yield fresh;
        offset += items.length;
        const next = nextUrl(source, url, answer, { page: paging.first + page + 1, offset });
        url = barren > 0 && next?.href === url.href ? undefined : next;
      }
    },
  };
}

function nextUrl(
  { paging }: Source,
  url: URL,
  { body, headers }: JsonAnswer,
  counts: { page: number; offset: number },
): URL | undefined {
  const { style, parameter = style } = paging;
  const given = paging.next === undefined ? null : textOf(valueAt(body, paging.next));
  if (style === "link") {
    const link = given ?? /<([^>]+)>[^,]*rel="?next\b/.exec(headers.get("link") ?? "")?.[1];
    return link ? resolveLink(link, url) : undefined;
  }
  const position = style === "page" || style === "offset" ? String(counts[style]) : style === "cursor" && given;
  if (!position) return undefined;
  const next = new URL(url);
  next.searchParams.set(parameter, position);
  return next;
}

function recordOf({ key, fields }: Source, item: unknown): SourceRecord {
  const id = textOf(valueAt(item, key));
  if (!id) throw new SourceFailure(`A record of the source has no key at "${key}".`);
  const values = Object.entries(fields).map(([name, { path = name }]) => [name, textOf(valueAt(item, path))]);
  return { id, values: Object.fromEntries(values) };
}

function valueAt(json: unknown, path: string): unknown {
  const step = (value: unknown, name: string): unknown =>
    typeof value === "object" && value !== null && Object.hasOwn(value, name)
      ? (value as Record<string, unknown>)[name]
      : undefined;
  return path.split(".").filter(Boolean).reduce(step, json);
}

function textOf(value: unknown): string | null {
  if (value === null || value === undefined) return null;
  if (Array.isArray(value)) return value.map(textOf).join(", ");
  return (typeof value === "object" ? JSON.stringify(value) : String(value)).replaceAll("\0", "").toWellFormed();
}
