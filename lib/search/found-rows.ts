import { sql } from "drizzle-orm";
import { frequentQuery } from "@/db/client";
import { commas, tableSql } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { languageOf } from "@/lib/analysis/stem";
import type { FieldValue } from "@/lib/fields/field";
import type { FoundRecord } from "@/lib/indexing/engine";
import { fieldText } from "@/lib/indexing/field-text";
import { fieldOf, shownFields } from "@/lib/model/entity";
import { hasIdSql, idSql, readValue, valueSql } from "@/lib/model/value-sql";
import { drilldownFields } from "./categories";
import type { Offer } from "./offer";
import { offeredRowsSql } from "./targets";

/** A record as its table holds it now, with the fields that a hit needs. */
export interface FoundRow {
  offer: Offer;
  id: string;
  values: Map<string, FieldValue>;
  hasFiles: boolean;
}

/** Whatever the index says, nothing is shown that this read, under the whole predicate, does not find. */
export async function loadFoundRows(
  actor: Actor,
  offers: Offer[],
  records: FoundRecord[],
): Promise<(FoundRow | undefined)[]> {
  const loaded = await Promise.all(
    offers.map(async (offer) => {
      const ids = records.flatMap(({ scope, id }) => (scope === offer.name ? id : []));
      return [offer.name, ids.length > 0 ? await loadRows(actor, offer, ids) : undefined] as const;
    }),
  );
  const byOffer = new Map(loaded);
  return records.map(({ scope, id }) => byOffer.get(scope)?.get(id));
}

export function textOf({ offer, values }: FoundRow, name: string): string {
  const field = fieldOf(offer.entity, name);
  return field ? fieldText(field, values.get(name)) : "";
}

export function languageOfRow({ offer: { index }, values }: FoundRow): string {
  return languageOf(values.get(index.languageField ?? ""), index.defaultLanguage);
}

async function loadRows(actor: Actor, offer: Offer, ids: string[]): Promise<Map<string, FoundRow>> {
  const { entity, index, columns, drilldown } = offer;
  const searched = index.fields.map(({ name }) => name);
  const written = [...columns, ...drilldownFields(drilldown), index.title, index.dateField, index.languageField];
  const wanted = new Set([...searched, ...written].map((name) => name?.toLowerCase()));
  const fields = shownFields(entity).filter(({ name }) => wanted.has(name.toLowerCase()));
  const rows = await frequentQuery<{ id: string; values: FieldValue[]; hasFiles: boolean }>(sql`
    SELECT ${idSql(entity)} AS id, to_json(ARRAY[${commas(fields.map((field) => valueSql(field)))}]::json[]) AS values,
      (SELECT TRUE FROM switchboard.files _file
        WHERE _file.table_id = ${entity.tableId} AND _file.record_id = ${idSql(entity)} LIMIT 1) IS TRUE AS "hasFiles"
    FROM ${tableSql(entity.table)} r WHERE ${hasIdSql(entity, ids)} AND ${offeredRowsSql(actor, offer, { byKey: true })}`);
  return new Map(
    rows.map(({ id, values, hasFiles }) => {
      const named = new Map(fields.map((field, at) => [field.name, readValue(field, values[at] ?? null)]));
      return [id, { offer, id, values: named, hasFiles: hasFiles && index.files }];
    }),
  );
}
