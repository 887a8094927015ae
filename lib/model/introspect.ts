import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import type { FieldType } from "@/lib/fields/field";
import type { Column, Table } from "./tables";

/** By PostgreSQL's type name. Any other type is edited as its text. */
const FIELD_TYPE_OF: Record<string, FieldType | undefined> = {
  int2: "integer",
  int4: "integer",
  int8: "bigint",
  numeric: "decimal",
  float4: "float",
  float8: "float",
  bool: "boolean",
  date: "date",
  time: "time",
  timestamp: "timestamp",
  timestamptz: "instant",
  uuid: "uuid",
  json: "json",
  jsonb: "json",
  bytea: undefined,
  tsvector: undefined,
  geometry: undefined,
  geography: undefined,
  raster: undefined,
};

const COLUMNS = sql`
  SELECT coalesce(json_agg(json_build_object(
    'name', a.attname,
    'typeName', element.typname,
    'sqlType', format_type(element.oid, -1),
    'declaredType', format_type(base.oid, greatest(a.atttypmod, own.typtypmod)),
    'array', base.typcategory = 'A',
    'nullable', NOT (a.attnotnull OR own.typnotnull),
    'default', coalesce(pg_get_expr(d.adbin, d.adrelid), own.typdefault),
    'identity', CASE a.attidentity WHEN 'a' THEN 'always' WHEN 'd' THEN 'default' END,
    'generated', a.attgenerated <> '',
    'enumValues', (SELECT json_agg(enumlabel ORDER BY enumsortorder) FROM pg_enum WHERE enumtypid = element.oid)
  ) ORDER BY a.attnum), '[]')
  FROM pg_attribute a
  JOIN pg_type own ON own.oid = a.atttypid
  JOIN pg_type base ON base.oid = coalesce(nullif(own.typbasetype, 0), own.oid)
  JOIN pg_type element ON element.oid = CASE WHEN base.typcategory = 'A' THEN base.typelem ELSE base.oid END
  LEFT JOIN pg_attrdef d ON d.adrelid = a.attrelid AND d.adnum = a.attnum
  WHERE a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped`;

// A unique index counts as a constraint: PostgreSQL names it in the same error.
const CONSTRAINTS = sql`
  SELECT coalesce(json_agg(json_build_object(
    'name', k.conname,
    'kind', CASE k.contype WHEN 'p' THEN 'primary' WHEN 'u' THEN 'unique' WHEN 'f' THEN 'foreign' ELSE 'check' END,
    'columns', ARRAY(SELECT attname FROM pg_attribute WHERE attrelid = c.oid AND attnum = ANY(k.conkey) ORDER BY attnum),
    'target', (
      SELECT json_build_object(
        'schema', tn.nspname, 'name', t.relname,
        'columns', ARRAY(SELECT attname FROM pg_attribute WHERE attrelid = t.oid AND attnum = ANY(k.confkey)),
        'onDelete', CASE WHEN k.confdeltype = 'c' THEN 'cascade' WHEN k.confdeltype IN ('n', 'd') THEN 'clear' ELSE 'refuse' END)
      FROM pg_class t JOIN pg_namespace tn ON tn.oid = t.relnamespace WHERE t.oid = k.confrelid)
  ) ORDER BY k.conname), '[]')
  FROM (
    SELECT conname, contype::text, conkey, confrelid, confkey, confdeltype::text
    FROM pg_constraint WHERE conrelid = c.oid AND contype IN ('p', 'u', 'f', 'c', 'x')
    UNION ALL
    SELECT i.relname, 'u', ARRAY(SELECT refobjsubid::int2 FROM pg_depend WHERE objid = i.oid AND refobjid = c.oid), 0, NULL, NULL
    FROM pg_index x JOIN pg_class i ON i.oid = x.indexrelid
    WHERE x.indrelid = c.oid AND x.indisunique AND NOT EXISTS (SELECT FROM pg_constraint WHERE conindid = i.oid AND conrelid = c.oid)
  ) k`;

type Row = Omit<Table, "columns"> & { columns: (Omit<Column, "type"> & { typeName: string })[] };

export async function introspectTables(): Promise<Table[]> {
  const rows = await query<Row>(sql`
    SELECT n.nspname AS schema, c.relname AS name, pg_table_is_visible(c.oid) AS "onSearchPath",
      CASE WHEN c.relkind IN ('r', 'p') THEN 'table' WHEN c.relkind = 'f' THEN 'foreign' ELSE 'view' END AS kind,
      (${COLUMNS}) AS columns, (${CONSTRAINTS}) AS constraints
    FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
    WHERE c.relkind IN ('r', 'p', 'v', 'm', 'f') AND NOT c.relispartition AND c.relpersistence <> 't'
      AND n.nspname NOT IN ('pg_catalog', 'information_schema')
    ORDER BY 1, 2`);
  return rows.map((row) => ({
    ...row,
    columns: row.columns.map(({ typeName, ...column }) => ({
      ...column,
      type: Object.hasOwn(FIELD_TYPE_OF, typeName) ? FIELD_TYPE_OF[typeName] : "text",
    })),
  }));
}
