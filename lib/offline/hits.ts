import { type Excerpt, type Highlighter, highlighter } from "@/lib/analysis/highlight";
import type { QueryNode } from "@/lib/analysis/query";
import { tokenize } from "@/lib/analysis/tokenize";
import type { BundleLayout, BundleRecord } from "@/lib/bundles/format";
import { displayText, searchedText, titleOf } from "@/lib/bundles/record-text";
import { plainValues } from "@/lib/indexing/field-text";
import type { OfferedCategory, SearchHit } from "@/lib/search/types";
import type { Scope } from "./scope";

const LONGEST = { title: 500, column: 300, spellingSample: 20_000 };

/** Addresses and labels come from the profile and never from a bundle, which may be anybody's file. */
export function presentHits(scope: Scope, matches: number[], query: QueryNode | null): SearchHit[] {
  const { profile, corpus, stemmed } = scope;
  const markers = new Map<string, Highlighter>();
  return matches.map((match) => {
    const { collection, record } = corpus.at(match);
    const { layout } = collection;
    const category = scope.categoryOf(record) as OfferedCategory;
    const fields = profile.indexes.find(({ name }) => name === category.index)?.fields ?? [];
    const marker =
      markers.get(record.language) ?? highlighter(query, stemmed.includes(record.language) ? record.language : "");
    markers.set(record.language, marker);
    const title = titleOf(layout, record).slice(0, LONGEST.title);
    const heading = { text: title, highlights: marker.ranges(title) };
    const { text, highlights, file } = excerptOf(layout, record, marker, heading);
    const date = record.values[layout.dateField ?? ""];
    const valueOf = (name: string): string =>
      encodeURIComponent(plainValues(record.values[name]).join(",").toWellFormed());
    return {
      entity: category.entity,
      id: record.id,
      title,
      snippet: text,
      highlights: { title: heading.highlights, snippet: highlights },
      searchCategory: category.name,
      url: (profile.drilldowns[category.name] ?? "/").replace(/\$\{([^}]*)\}/g, (_, name: string) => valueOf(name)),
      columns: category.columns.flatMap((column) => {
        const field = fields.find(({ name }) => name === column.field);
        const value = record.values[column.field] ?? null;
        return field
          ? { ...column, type: field.type, value, text: displayText(field, record).slice(0, LONGEST.column) }
          : [];
      }),
      date: typeof date === "string" ? date : null,
      file,
    };
  });
}

/** A term as the first of these records that has it spells it. */
export function spelling({ corpus }: Scope, term: string, matches: number[]): string {
  for (const { collection, record } of matches.map((match) => corpus.at(match))) {
    const text = collection.layout.fields
      .map((field) => searchedText(field, record).slice(0, LONGEST.spellingSample))
      .join(" · ");
    const token = tokenize(text).find((one) => one.term === term);
    if (token) return text.slice(token.start, token.end).replace(/^\D+$/, (word) => word.toLowerCase());
  }
  return term;
}

/** A file's passage is taken only if it shows words of the query that the record's own text does not. */
function excerptOf(
  layout: BundleLayout,
  record: BundleRecord,
  marker: Highlighter,
  heading: Excerpt,
): Excerpt & Pick<SearchHit, "file"> {
  const prose = layout.fields.filter(
    ({ name, weight, holdsKeys, holdsFiles }) =>
      weight > 0 && !holdsKeys && !holdsFiles && name !== layout.title && name !== layout.key,
  );
  const own = marker.snippet(
    prose
      .map((field) => searchedText(field, record))
      .filter(Boolean)
      .join(" · "),
  );
  const inFiles = (record.files ?? []).map(({ id, name, text }) => ({
    ...marker.snippet(`${name} · ${text ?? ""}`),
    file: { id, name },
  }));
  const wordsShown = (excerpt: Excerpt): number =>
    new Set(
      [heading, excerpt].flatMap(({ text, highlights }) =>
        highlights.map((range) => text.slice(...range).toLowerCase()),
      ),
    ).size;
  const hasText = (id: string): boolean => Boolean(record.files?.find((file) => file.id === id)?.text);
  return inFiles.reduce(
    (best, other) =>
      (best.text === "" && hasText(other.file.id)) || wordsShown(other) > wordsShown(best) ? other : best,
    own,
  );
}
