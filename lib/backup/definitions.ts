import { type SQL, sql } from "drizzle-orm";
import { query } from "@/db/client";
import { QUALIFIED_NAME, type Relation } from "./catalog";
import type { Definition } from "./format";

interface DatabaseObject {
  catalog: string;
  oid: string;
}

/** Objects with a lower id come with PostgreSQL. */
const FIRST_USER_OID = 16_384;
const NONE = sql`'{}'::text[]`;

/** Defines the relations and all that they need: referenced tables, types, sequences, functions. Needs come first. */
export async function defineWithNeeds(relations: Relation[]): Promise<Definition[]> {
  const seen = new Set<string>();
  const definitions: Definition[] = [];
  async function visit(object: DatabaseObject): Promise<void> {
    if (seen.has(`${object.catalog} ${object.oid}`)) return;
    seen.add(`${object.catalog} ${object.oid}`);
    const extension = await owningExtension(object);
    if (extension) return visit(extension);
    for (const need of await needsOf(object)) await visit(need);
    for (const statement of DEFINERS[object.catalog]?.(sql`${object.oid}::oid`) ?? []) {
      definitions.push(...(await query<Definition>(statement)));
    }
    for (const heir of object.catalog === "pg_class" ? await heirsOf(object.oid) : []) await visit(heir);
  }
  for (const { oid } of relations) await visit({ catalog: "pg_class", oid });
  return definitions;
}

async function owningExtension({ catalog, oid }: DatabaseObject): Promise<DatabaseObject | undefined> {
  const [extension] = await query<DatabaseObject>(sql`
    SELECT 'pg_extension' AS catalog, refobjid::text AS oid FROM pg_depend
    WHERE classid = ${catalog}::regclass AND objid = ${oid}::oid AND deptype = 'e'`);
  return extension;
}

/** The tables that inherit from one, whose rows are its rows too. */
function heirsOf(oid: string): Promise<DatabaseObject[]> {
  return query<DatabaseObject>(sql`
    SELECT 'pg_class' AS catalog, inhrelid::text AS oid FROM pg_inherits JOIN pg_class c ON c.oid = inhrelid
    WHERE inhparent = ${oid}::oid AND NOT c.relispartition ORDER BY inhrelid`);
}

/** What the object depends on, itself or through its parts: defaults, constraints, indexes, triggers, a view's query. */
function needsOf({ catalog, oid }: DatabaseObject): Promise<DatabaseObject[]> {
  return query<DatabaseObject>(sql`
    WITH parts AS (
      SELECT ${catalog}::regclass::oid AS classid, ${oid}::oid AS objid
      UNION SELECT classid, objid FROM pg_depend
      WHERE refclassid = ${catalog}::regclass AND refobjid = ${oid}::oid AND deptype IN ('a', 'i')
    )
    SELECT refclassid::regclass::text AS catalog, refobjid::text AS oid FROM pg_depend JOIN parts USING (classid, objid)
    WHERE refobjid >= ${FIRST_USER_OID}::oid AND (deptype = 'n' OR (deptype = 'i' AND classid = 'pg_type'::regclass))
    UNION SELECT 'pg_class', objid::text FROM parts JOIN pg_sequence ON seqrelid = objid AND classid = 'pg_class'::regclass
    ORDER BY 1 DESC, 2`);
}

const SEQUENCE_OPTIONS = sql`format('INCREMENT %s MINVALUE %s MAXVALUE %s START %s%s',
  s.seqincrement, s.seqmin, s.seqmax, s.seqstart, CASE WHEN s.seqcycle THEN ' CYCLE' END)`;

const COLUMN = sql`concat_ws(' ', quote_ident(a.attname), format_type(a.atttypid, a.atttypmod),
  CASE WHEN a.attgenerated <> '' THEN format('GENERATED ALWAYS AS (%s) STORED', pg_get_expr(d.adbin, d.adrelid))
    ELSE 'DEFAULT ' || pg_get_expr(d.adbin, d.adrelid) END,
  (SELECT format('GENERATED %s AS IDENTITY (SEQUENCE NAME %I.%I %s)',
      CASE a.attidentity WHEN 'a' THEN 'ALWAYS' ELSE 'BY DEFAULT' END, n.nspname, q.relname, ${SEQUENCE_OPTIONS})
    FROM pg_depend JOIN pg_sequence s ON s.seqrelid = objid JOIN pg_class q ON q.oid = objid
    WHERE classid = 'pg_class'::regclass AND refobjid = c.oid AND refobjsubid = a.attnum AND deptype = 'i'),
  CASE WHEN a.attnotnull THEN 'NOT NULL' END)`;

const constraints = (types: string): SQL => sql`ARRAY(
  SELECT format('ALTER TABLE %s ADD CONSTRAINT %I %s', ${QUALIFIED_NAME}, conname, pg_get_constraintdef(k.oid))
  FROM pg_constraint k WHERE conrelid = c.oid AND conparentid = 0 AND strpos(${types}, contype::text) > 0 ORDER BY conname)`;

const INDEXES = sql`ARRAY(SELECT pg_get_indexdef(indexrelid) FROM pg_index WHERE indrelid = c.oid AND NOT EXISTS (
  SELECT FROM pg_constraint WHERE conindid = indexrelid AND conrelid = c.oid AND contype <> 'f') ORDER BY 1)`;

const TRIGGERS = sql`ARRAY(
  SELECT pg_get_triggerdef(g.oid) FROM pg_trigger g WHERE tgrelid = c.oid AND NOT tgisinternal ORDER BY tgname)`;

const COMMENTS = sql`ARRAY(
  SELECT format('COMMENT ON %s IS %L', coalesce('COLUMN ' || ${QUALIFIED_NAME} || '.' || quote_ident(attname),
    'TABLE ' || ${QUALIFIED_NAME}), description)
  FROM pg_description LEFT JOIN pg_attribute ON attrelid = objoid AND attnum = objsubid
  WHERE objoid = c.oid AND classoid = 'pg_class'::regclass ORDER BY objsubid)`;

const OWNED_SEQUENCES = sql`ARRAY(
  SELECT format('ALTER SEQUENCE %s OWNED BY %s.%I', objid::regclass, ${QUALIFIED_NAME}, attname)
  FROM pg_depend JOIN pg_sequence ON seqrelid = objid JOIN pg_attribute ON attrelid = refobjid AND attnum = refobjsubid
  WHERE classid = 'pg_class'::regclass AND refobjid = c.oid AND deptype = 'a' ORDER BY 1)`;

const PARENTS = sql`ARRAY(
  SELECT format('ALTER TABLE %s INHERIT %s', ${QUALIFIED_NAME}, inhparent::regclass)
  FROM pg_inherits WHERE inhrelid = c.oid ORDER BY inhseqno)`;

const RELATIONS = sql`pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace`;
const TYPE_NAME = sql`format('%s.%I', t.typnamespace::regnamespace, t.typname)`;

function definition(kind: Definition["kind"], name: SQL, create: SQL, finish = NONE, link = NONE): SQL {
  return sql`SELECT ${kind}::text AS kind, ${name} AS name, to_json(${create}) AS "create",
    to_json(${finish}) AS finish, to_json(${link}) AS link`;
}

/** By system catalog, the queries of which at most one yields the definition of the object. */
const DEFINERS: Record<string, (oid: SQL) => SQL[]> = {
  pg_namespace: (oid) => [
    sql`${definition("schema", sql`quote_ident(nspname)`, sql`ARRAY[format('CREATE SCHEMA %I', nspname)]`)}
      FROM pg_namespace WHERE oid = ${oid}`,
  ],
  pg_extension: (oid) => [
    sql`${definition("extension", sql`extname`, sql`ARRAY[format('CREATE EXTENSION %I SCHEMA %s', extname, extnamespace::regnamespace)]`)}
      FROM pg_extension WHERE oid = ${oid}`,
  ],
  pg_proc: (oid) => [
    sql`${definition("function", sql`oid::regprocedure::text`, sql`ARRAY[pg_get_functiondef(oid)]`)}
      FROM pg_proc WHERE oid = ${oid} AND prokind = 'f'`,
  ],
  pg_type: (oid) => [
    sql`${definition(
      "type",
      TYPE_NAME,
      sql`ARRAY[CASE t.typtype
        WHEN 'e' THEN format('CREATE TYPE %s AS ENUM (%s)', ${TYPE_NAME}, (
          SELECT string_agg(quote_literal(enumlabel), ', ' ORDER BY enumsortorder) FROM pg_enum WHERE enumtypid = t.oid))
        WHEN 'c' THEN format('CREATE TYPE %s AS (%s)', ${TYPE_NAME}, (
          SELECT string_agg(format('%I %s', attname, format_type(atttypid, atttypmod)), ', ' ORDER BY attnum)
          FROM pg_attribute WHERE attrelid = t.typrelid AND NOT attisdropped))
        ELSE concat_ws(' ', 'CREATE DOMAIN', ${TYPE_NAME}, format_type(t.typbasetype, t.typtypmod),
          'DEFAULT ' || t.typdefault, CASE WHEN t.typnotnull THEN 'NOT NULL' END, (
          SELECT string_agg(pg_get_constraintdef(k.oid), ' ') FROM pg_constraint k WHERE contypid = t.oid AND contype = 'c'))
        END]`,
    )} FROM pg_type t LEFT JOIN pg_class c ON c.oid = t.typrelid
      WHERE t.oid = ${oid} AND (t.typtype IN ('e', 'd') OR c.relkind = 'c')`,
  ],
  pg_class: (oid) => [
    sql`${definition(
      "table",
      QUALIFIED_NAME,
      sql`ARRAY[format('CREATE TABLE %s (%s)', ${QUALIFIED_NAME}, (
        SELECT string_agg(${COLUMN}, ', ' ORDER BY a.attnum)
        FROM pg_attribute a LEFT JOIN pg_attrdef d ON d.adrelid = a.attrelid AND d.adnum = a.attnum
        WHERE a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped))]`,
      sql`${constraints("pucx")} || ${INDEXES} || ${OWNED_SEQUENCES} || ${COMMENTS} || ${PARENTS}`,
      sql`${constraints("f")} || ${TRIGGERS}`,
    )} FROM ${RELATIONS} WHERE c.oid = ${oid} AND c.relkind IN ('r', 'p') AND NOT c.relispartition`,
    sql`${definition(
      "view",
      QUALIFIED_NAME,
      sql`ARRAY[format('CREATE %sVIEW %s AS %s', CASE c.relkind WHEN 'm' THEN 'MATERIALIZED ' END, ${QUALIFIED_NAME},
        pg_get_viewdef(c.oid))] || ${INDEXES}`,
      NONE,
      TRIGGERS,
    )} FROM ${RELATIONS} WHERE c.oid = ${oid} AND c.relkind IN ('v', 'm')`,
    // The sequence of an identity column is made with its table.
    sql`${definition(
      "sequence",
      QUALIFIED_NAME,
      sql`CASE WHEN EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = c.oid AND deptype = 'i')
        THEN ${NONE} ELSE ARRAY[format('CREATE SEQUENCE %s AS %s %s', ${QUALIFIED_NAME}, s.seqtypid::regtype, ${SEQUENCE_OPTIONS})] END`,
    )} FROM ${RELATIONS} JOIN pg_sequence s ON s.seqrelid = c.oid WHERE c.oid = ${oid}`,
  ],
};
