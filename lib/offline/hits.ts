import { type Highlighter, highlighter } from "@/lib/analysis/highlight";
import type { QueryNode } from "@/lib/analysis/query";
import type { BundleLayout, BundleRecord } from "@/lib/bundles/format";
import { displayText, searchedText, titleOf } from "@/lib/bundles/record-text";
import { entityHref, recordHref } from "@/lib/fields/addresses";
import { plainValues } from "@/lib/indexing/field-text";
import { bestExcerpt, MAX_COLUMN_LENGTH, MAX_TITLE_LENGTH, spelledIn } from "@/lib/search/hit-rules";
import type { OfferedCategory, SearchHit } from "@/lib/search/types";
import type { Scope } from "./scope";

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
    const title = titleOf(layout, record).slice(0, MAX_TITLE_LENGTH);
    const heading = { text: title, highlights: marker.ranges(title) };
    const { text, highlights, file } = bestExcerpt(
      marker,
      heading,
      proseOf(layout, record, marker),
      record.files ?? [],
    );
    const date = record.values[layout.dateField ?? ""];
    const valueOf = (name: string): string =>
      encodeURIComponent(plainValues(record.values[name]).join(",").toWellFormed());
    const url = (profile.drilldowns[category.name] ?? "/").replace(/\$\{([^}]*)\}/g, (_, name) => valueOf(name));
    return {
      entity: category.entity,
      id: record.id,
      title,
      snippet: text,
      highlights: { title: heading.highlights, snippet: highlights },
      searchCategory: category.name,
      url: url === `${entityHref(category.entity)}/new` ? recordHref(category.entity, record.id) : url,
      columns: category.columns.flatMap((column) => {
        const field = fields.find(({ name }) => name === column.field);
        const value = record.values[column.field] ?? null;
        return field
          ? { ...column, type: field.type, value, text: displayText(field, record).slice(0, MAX_COLUMN_LENGTH) }
          : [];
      }),
      date: typeof date === "string" ? date : null,
      file,
    };
  });
}

/** A term as the first of these records that has it spells it. */
export function spelling({ corpus }: Scope, term: string, matches: number[]): string {
  const textsOf = ({ collection, record }: ReturnType<typeof corpus.at>): string[] =>
    collection.layout.fields.map((field) => searchedText(field, record));
  return spelledIn(
    term,
    matches.flatMap((match) => textsOf(corpus.at(match))),
  );
}

function proseOf({ fields, title, key }: BundleLayout, record: BundleRecord, marker: Highlighter): string[] {
  return fields.flatMap((field) => {
    if (field.weight === 0 || field.holdsKeys || field.holdsFiles || [title, key].includes(field.name)) return [];
    const text = searchedText(field, record);
    // A choice is worth showing only as the reason for the hit.
    return field.options && marker.ranges(text).length === 0 ? [] : text;
  });
}
