import { type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { query, queryOne } from "@/db/client";
import { allOf, column, containing, tableSql } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { entitiesFor, entityFor } from "@/lib/access/entities";
import { allowed, linkedTo } from "@/lib/access/predicate";
import { notFound } from "@/lib/errors/app-error";
import { type Entity, shownFields } from "@/lib/model/entity";
import { hasIdSql, idSql } from "@/lib/model/value-sql";
import { MOST_COUNTED } from "./browse";
import { searchTextShape } from "./choices";
import { branchOf, type Choice, choiceOf, type Hierarchy } from "./hierarchy";
import { cataloguedFamilies, familiesOf, type Family } from "./tables";
import { categoryTreeFor } from "./trees";

export const UNCATEGORIZED = "none";
export const RECORDS_A_PAGE = 50;

export const contentsQueryShape = z.object({
  category: z
    .string()
    .optional()
    .describe("An id, or `none` for records that need a category and have none. Left out: records anywhere."),
  scope: z.enum(["branch", "category"]).default("branch").describe("Whether subcategories count."),
  entity: z.string().optional(),
  q: searchTextShape.default("").describe("Part of the title, or the id."),
  page: z.coerce.number().int().min(1).max(10_000).default(1),
});

export type ContentsQuery = z.output<typeof contentsQueryShape>;

export interface CatalogEntry {
  entity: string;
  id: string;
  title: string;
  /** What one record of the entity is called. */
  kind: string;
  icon: string | undefined;
  excerpt: string;
  categories: Choice[];
}

export interface Contents {
  records: CatalogEntry[];
  page: number;
  hasMore: boolean;
}

interface Found {
  entity: string;
  id: string;
  title: string;
}

/** Records of all entities in one list, by title. */
export async function listContents(actor: Actor, input: Partial<ContentsQuery>): Promise<Contents> {
  const { category, scope = "branch", entity: name, q = "", page = 1 } = input;
  const tree = await categoryTreeFor(actor);
  const inCategory = category !== undefined && category !== UNCATEGORIZED;
  if (inCategory && !tree.nodes.has(category)) throw notFound();
  const categories = inCategory ? (scope === "branch" ? branchOf(tree, category) : [category]) : undefined;
  const wanted = (entity: Entity): SQL =>
    allOf([
      categories && linkedTo(entity, "r", "categories", categories),
      category === UNCATEGORIZED && isUncategorized(entity),
      q.trim() !== "" &&
        sql`${titleSql(entity)} ILIKE ${containing(q.trim())} OR lower(${idSql(entity)}) = lower(${q.trim()})`,
    ]);

  const families = await familiesToList(actor, name, inCategory);
  const selects = families.flatMap((family) => selectsOf(actor, family, wanted));
  if (selects.length === 0) return { records: [], page, hasMore: false };
  const found = await query<Found>(sql`
    SELECT * FROM (${sql.join(selects, sql` UNION ALL `)}) found ORDER BY lower(title), entity, id
    LIMIT ${RECORDS_A_PAGE + 1} OFFSET ${(page - 1) * RECORDS_A_PAGE}`);
  const records = await withDetails(families.flat(), tree, found.slice(0, RECORDS_A_PAGE));
  return { records, page, hasMore: found.length > RECORDS_A_PAGE };
}

/** How many records need a category and have none, counted as far as a branch is. */
export async function countUncategorized(actor: Actor): Promise<{ count: number; exact: boolean }> {
  const families = await familiesToList(actor, undefined, false);
  const selects = families.flatMap((family) => selectsOf(actor, family, isUncategorized));
  if (selects.length === 0) return { count: 0, exact: true };
  return queryOne(sql`
    SELECT least(count(*), ${MOST_COUNTED})::int AS count, count(*) <= ${MOST_COUNTED} AS exact
    FROM (${sql.join(selects, sql` UNION ALL `)} LIMIT ${MOST_COUNTED + 1}) found`);
}

function isUncategorized(entity: Entity): SQL {
  return sql`NOT ${linkedTo(entity, "r", "categories")}`;
}

async function familiesToList(actor: Actor, name: string | undefined, inCategory: boolean): Promise<Family[]> {
  if (name) return [[entityFor(actor, name)]];
  if (inCategory) return cataloguedFamilies(actor);
  return familiesOf(entitiesFor(actor).filter((entity) => entity.visibility.categories));
}

/** Each record is listed under the first entity of its table that shows it to the actor. */
function selectsOf(actor: Actor, family: Family, wanted: (entity: Entity) => SQL): SQL[] {
  return family.map((entity, index) => {
    const unlisted = family.slice(0, index).map(
      (earlier) => sql`NOT EXISTS (SELECT FROM ${tableSql(earlier.table)} earlier
        WHERE ${idSql(earlier, "earlier")} = ${idSql(entity)} AND ${allowed(actor, earlier, "read", "earlier")})`,
    );
    return sql`SELECT ${entity.name}::text AS entity, ${idSql(entity)} AS id, ${titleSql(entity)} AS title
      FROM ${tableSql(entity.table)} r WHERE ${allOf([allowed(actor, entity, "read"), wanted(entity), ...unlisted])}`;
  });
}

function titleSql(entity: Entity): SQL {
  const shown = shownFields(entity).some(({ name }) => name === entity.title);
  return shown ? sql`coalesce(${column("r", entity.title)}::text, ${idSql(entity)})` : idSql(entity);
}

async function withDetails(entities: Entity[], tree: Hierarchy, found: Found[]): Promise<CatalogEntry[]> {
  const entries = new Map<Found, CatalogEntry>();
  for (const entity of entities) {
    const own = found.filter((record) => record.entity === entity.name);
    if (own.length === 0) continue;
    const body = shownFields(entity).find(({ control }) => control === "markdown" || control === "textarea");
    const rows = await query<{ id: string; body: string | null; categories: string[] }>(sql`
      SELECT ${idSql(entity)} AS id, ${body ? sql`left(${column("r", body.name)}::text, 400)` : sql`NULL`} AS body,
        ARRAY(SELECT category_id::text FROM switchboard.record_categories
          WHERE table_id = ${entity.tableId} AND record_id = ${idSql(entity)} ORDER BY category_id) AS categories
      FROM ${tableSql(entity.table)} r WHERE ${hasIdSql(
        entity,
        own.map(({ id }) => id),
      )}`);
    for (const record of own) {
      const row = rows.find(({ id }) => id === record.id);
      const categories = row?.categories.flatMap((id) => tree.nodes.get(id) ?? []).map((node) => choiceOf(tree, node));
      const looks = { kind: entity.singular, icon: entity.icon, excerpt: excerptOf(row?.body ?? "") };
      entries.set(record, { ...record, ...looks, categories: categories ?? [] });
    }
  }
  return found.flatMap((record) => entries.get(record) ?? []);
}

/** The opening words, without headings, tables, link targets and emphasis marks. */
function excerptOf(markdown: string): string {
  return markdown
    .replace(/^\s*[#|].*$/gm, "")
    .replace(/^\s*(?:[->*]|\d+\.)\s/gm, "")
    .replace(/!?\[([^\]]*)\]\([^)]*\)?/g, "$1")
    .replace(/[*`]/g, "")
    .replace(/\s+/g, " ")
    .trim();
}
