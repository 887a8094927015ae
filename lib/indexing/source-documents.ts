import { type SQL, sql } from "drizzle-orm";
import { query } from "@/db/client";
import { commas, tableSql } from "@/db/sql";
import { type LinkKind, LINKS } from "@/lib/access/predicate";
import { fold } from "@/lib/analysis/fold";
import { languageOf } from "@/lib/analysis/stem";
import { type FieldValue, valuesOf } from "@/lib/fields/field";
import type { Entity } from "@/lib/model/entity";
import type { EntityRecord } from "@/lib/model/record";
import { hasIdSql, idSql, readValue, valueSql } from "@/lib/model/value-sql";
import { filesOfRowSql, requestExtraction } from "./attached-files";
import { FILE_FIELD, indexedFields, type IndexLayout, slotsOf } from "./definitions";
import { fieldText, plainValues } from "./field-text";
import { LANGUAGE } from "./segments/format";
import type { SourceDocument } from "./segments/invert";

/** What an index knows of a record besides its words. It holds no user ids, so a change of rights needs no indexing. */
export const ATTRIBUTES = {
  entity: "entity",
  categories: "categories",
  organizations: "organizations",
  /** `yes` or `no`. */
  hasTeam: "team",
  filter: (field: string): string => `filter:${field}`,
};

export const MAX_FILTER_VALUE_LENGTH = 200;
const MAX_FILES_TEXT_LENGTH = 10_000_000;
const SORT_TITLE_LENGTH = 60;

export type UnnumberedDocument = Omit<SourceDocument, "number">;

interface Row {
  id: string;
  values: FieldValue[];
  categories: string | null;
  organizations: string | null;
  team: string | null;
  files: [name: string, text: string | null, unread: boolean][] | null;
}

/** The records that exist among `ids`, as an index of this layout holds them. */
export async function readSourceDocuments(
  layout: IndexLayout,
  entity: Entity,
  ids: string[],
): Promise<UnnumberedDocument[]> {
  const [fields, documentOf] = [indexedFields(layout, entity), documentMaker(layout, entity)];
  const isThis = sql`_own.table_id = ${entity.tableId} AND _own.record_id = ${idSql(entity)}`;
  const links = (kind: LinkKind): SQL =>
    sql`(SELECT string_agg(${LINKS[kind].target}::text, ',' ORDER BY ${LINKS[kind].target})
      FROM ${LINKS[kind].table} _own WHERE ${isThis})`;
  const files = sql`(SELECT json_agg(json_build_array(_file.name, _text.text, _text.file_id IS NULL) ORDER BY _file.id)
    ${filesOfRowSql(entity)})`;
  const rows = await query<Row>(sql`
    SELECT ${idSql(entity)} AS id, to_json(ARRAY[${commas(fields.map((field) => valueSql(field)))}]::json[]) AS values,
      ${links("categories")} AS categories, ${links("organizations")} AS organizations, ${links("team")} AS team,
      ${layout.files ? files : sql`NULL`} AS files
    FROM ${tableSql(entity.table)} r WHERE ${hasIdSql(entity, ids)}`);
  if (rows.some((row) => row.files?.some(([, , unread]) => unread))) await requestExtraction();

  // A view may repeat a key.
  return [...new Map(rows.map((row) => [row.id, row])).values()].map(
    ({ id, values, categories, organizations, team, files: attached }) => {
      const record = {
        id,
        values: valuesOf(fields, (field, at) => readValue(field, values[at] ?? null)),
        categories: categories?.split(",") ?? [],
        organizations: organizations?.split(",") ?? [],
        team: team?.split(",") ?? [],
      };
      return documentOf(record, filesText(attached));
    },
  );
}

/** Makes a record into what an index of this layout holds of it. */
export function documentMaker(
  layout: IndexLayout,
  entity: Entity,
): (record: Omit<EntityRecord, "version" | "geometry">, attached?: string) => UnnumberedDocument {
  const slots = slotsOf(layout);
  const fields = new Map(indexedFields(layout, entity).map((field) => [field.name, field]));
  return ({ id, values, categories, organizations, team }, attached = "") => {
    const valueOf = (name = ""): FieldValue | undefined => (fields.has(name) ? values[name] : undefined);
    const textOf = (name: string): string => {
      const field = fields.get(name);
      return field ? fieldText(field, values[name]) : "";
    };
    const title = textOf(layout.title);
    const attributes = {
      [LANGUAGE]: [languageOf(valueOf(layout.languageField), layout.defaultLanguage)],
      [ATTRIBUTES.entity]: [entity.name],
      [ATTRIBUTES.categories]: categories,
      [ATTRIBUTES.organizations]: organizations,
      [ATTRIBUTES.hasTeam]: [team.length > 0 ? "yes" : "no"],
    };
    for (const name of layout.filters) {
      const filterValues = plainValues(valueOf(name)).map((value) => value.slice(0, MAX_FILTER_VALUE_LENGTH));
      attributes[ATTRIBUTES.filter(name)] = [...new Set(filterValues)];
    }
    return {
      id,
      texts: slots.map(({ name }) => (layout.files && name === FILE_FIELD ? attached : textOf(name))),
      names: [title, id],
      date: timeOf(valueOf(layout.dateField)),
      sortTitle: sortKey(title || id),
      attributes,
    };
  };
}

function filesText(files: Row["files"]): string {
  return (files ?? [])
    .map(([name, text]) => `${name}\n${text ?? ""}`)
    .join("\n")
    .slice(0, MAX_FILES_TEXT_LENGTH);
}

/** A time without a zone is read as UTC, so that it stays on its day. */
export function timeOf(value: FieldValue | undefined): number {
  if (typeof value !== "string") return NaN;
  return Date.parse(/T[\d:.]+$/.test(value) ? `${value}Z` : value);
}

/** Puts the length of each number in front of it, so that 9 sorts before 10. */
function sortKey(title: string): string {
  return fold(title.slice(0, SORT_TITLE_LENGTH))
    .replace(/^[^\p{L}\p{N}]+/u, "")
    .replace(/\d{1,9}/g, (digits) => digits.length + digits);
}
