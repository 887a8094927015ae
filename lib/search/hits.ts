import type { Actor } from "@/lib/access/actor";
import { type Highlighter, highlighter } from "@/lib/analysis/highlight";
import type { QueryNode } from "@/lib/analysis/query";
import { readFileTexts } from "@/lib/extraction/file-texts";
import { recordHref } from "@/lib/fields/addresses";
import type { Field } from "@/lib/fields/field";
import { plainValues } from "@/lib/indexing/field-text";
import { fieldOf, shownFields } from "@/lib/model/entity";
import { findNamed } from "@/lib/model/tables";
import { hasIdSql } from "@/lib/model/value-sql";
import { DRILLDOWN_FIELD } from "./categories";
import { type FoundRow, languageOfRow, textOf } from "./found-rows";
import { bestExcerpt, MAX_COLUMN_LENGTH, MAX_TITLE_LENGTH } from "./hit-rules";
import type { SearchHit } from "./types";
import { valueLabels } from "./value-labels";

export async function presentHits(
  actor: Actor,
  rows: FoundRow[],
  query: QueryNode | null,
  stemmed: readonly string[],
): Promise<SearchHit[]> {
  const markers = new Map<string, Highlighter>();
  const labels = await columnLabels(actor, rows);
  const hits: SearchHit[] = [];
  for (const row of rows) {
    const { offer, id, values } = row;
    const language = languageOfRow(row);
    const marker = markers.get(language) ?? highlighter(query, stemmed.includes(language) ? language : "");
    markers.set(language, marker);
    const title = (textOf(row, offer.index.title).trim() || id).slice(0, MAX_TITLE_LENGTH);
    const heading = { text: title, highlights: marker.ranges(title) };
    const files = row.hasFiles ? await readFileTexts(offer.entity, hasIdSql(offer.entity, [id])) : [];
    const { text, highlights, file } = bestExcerpt(marker, heading, proseOf(row, marker), files);
    const date = values.get(offer.index.dateField ?? "");
    hits.push({
      entity: offer.entity.name,
      id,
      title,
      snippet: text,
      highlights: { title: heading.highlights, snippet: highlights },
      searchCategory: offer.name,
      url: urlOf(row),
      columns: columnsOf(row).map((field) => {
        const value = values.get(field.name) ?? null;
        const shown = plainValues(value).flatMap((one) => labels.get(field)?.get(one) ?? []);
        const { name, label, type } = field;
        return { field: name, label, type, value, text: shown.join(", ").slice(0, MAX_COLUMN_LENGTH) };
      }),
      date: typeof date === "string" ? date : null,
      file,
    });
  }
  return hits;
}

function proseOf(row: FoundRow, marker: Highlighter): string[] {
  const { entity, index } = row.offer;
  function isProse(name: string): boolean {
    const field = fieldOf(entity, name);
    if (name === index.title || name === entity.key.name || field?.reference) return false;
    // A choice is worth showing only as the reason for the hit.
    return !field?.options || marker.ranges(textOf(row, name)).length > 0;
  }
  return index.fields.flatMap(({ name }) => (isProse(name) ? textOf(row, name) : []));
}

function urlOf({ offer: { entity, drilldown }, id, values }: FoundRow): string {
  if (!drilldown) return recordHref(entity.name, id);
  return drilldown.replace(DRILLDOWN_FIELD, (_, written: string) => {
    const name = findNamed(entity.fields, written)?.name ?? written;
    return encodeURIComponent(plainValues(values.get(name)).join(",").toWellFormed());
  });
}

function columnsOf({ offer: { entity, columns } }: FoundRow): Field[] {
  return columns.flatMap((name) => findNamed(shownFields(entity), name) ?? []);
}

async function columnLabels(actor: Actor, rows: FoundRow[]): Promise<Map<Field, Map<string, string | undefined>>> {
  const labels = new Map<Field, Map<string, string | undefined>>();
  for (const row of rows) {
    const { entity } = row.offer;
    for (const field of columnsOf(row).filter((column) => !labels.has(column))) {
      const values = rows.flatMap((one) =>
        one.offer.entity === entity ? plainValues(one.values.get(field.name)) : [],
      );
      labels.set(field, await valueLabels(actor, entity, field, values));
    }
  }
  return labels;
}
