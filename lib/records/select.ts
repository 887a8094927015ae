import { type SQL, sql } from "drizzle-orm";
import { query } from "@/db/client";
import { commas, tableSql } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { readableCategories } from "@/lib/access/entities";
import { type LinkKind, LINKS } from "@/lib/access/predicate";
import { type FieldValue, valuesOf } from "@/lib/fields/field";
import { geoJsonSql } from "@/lib/geometry/geometry-sql";
import { type Entity, shownFields, storedFields } from "@/lib/model/entity";
import type { EntityRecord } from "@/lib/model/record";
import { idSql, readValue, valueSql } from "@/lib/model/value-sql";

export interface Selection<Extra> {
  /** A condition on `r`. It must include the predicate, unless the caller has applied that already. */
  where: SQL;
  orderBy?: SQL;
  limit?: number;
  /** More columns to read, by name. */
  extra?: Record<keyof Extra, SQL>;
}

type Row = Omit<EntityRecord, "values"> & { values: FieldValue[]; extra: unknown[] };

/** Whole records, with hidden fields and links. Pass each through `present` before it leaves the server. */
export async function selectRecords<Extra = unknown>(
  entity: Entity,
  { where, orderBy, limit, extra }: Selection<Extra>,
): Promise<{ record: EntityRecord; extra: Extra }[]> {
  const fields = storedFields(entity);
  const extras = Object.entries<SQL>(extra ?? {});
  const isThis = sql`_own.table_id = ${entity.tableId} AND _own.record_id = ${idSql(entity)}`;
  const links = (kind: LinkKind): SQL =>
    sql`ARRAY(SELECT _own.${LINKS[kind].target}::text FROM ${LINKS[kind].table} _own WHERE ${isThis} ORDER BY _own.${LINKS[kind].target})`;
  const rows = await query<Row>(sql`
    SELECT ${idSql(entity)} AS id,
      coalesce((SELECT _own.version FROM switchboard.record_versions _own WHERE ${isThis}), 1) AS version,
      to_json(ARRAY[${commas(fields.map((field) => valueSql(field)))}]) AS values,
      ${geoJsonSql(entity)} AS geometry,
      ${links("categories")} AS categories, ${links("organizations")} AS organizations, ${links("team")} AS team,
      to_json(ARRAY[${commas(extras.map(([, value]) => sql`to_json(${value})`))}]::json[]) AS extra
    FROM ${tableSql(entity.table)} r WHERE ${where}
    ${orderBy && sql`ORDER BY ${orderBy}`} ${limit === undefined ? undefined : sql`LIMIT ${limit}`}`);
  return rows.map(({ id, version, values: stored, geometry, categories, organizations, team, extra: more }) => {
    const values = valuesOf(fields, (field, at) => readValue(field, stored[at] ?? null));
    return {
      record: { id, version, values, geometry, categories, organizations, team },
      extra: Object.fromEntries(extras.map(([name], at) => [name, more[at]])) as Extra,
    };
  });
}

/** A record as the actor may have it: without hidden fields, or categories that they cannot read. */
export function present(actor: Actor, entity: Entity, record: EntityRecord): EntityRecord {
  const values = valuesOf(shownFields(entity), ({ name }) => record.values[name] ?? null);
  return { ...record, values, categories: readableCategories(actor, record.categories) };
}
