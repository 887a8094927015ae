import { type SQL, sql } from "drizzle-orm";
import { query } from "@/db/client";
import { array, isSerialId, TRUE } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { readableCategories } from "@/lib/access/entities";
import { type LinkKind, LINKS } from "@/lib/access/predicate";
import { isAdmin, managesCatalogs } from "@/lib/access/roles";
import { AppError, invalid } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";
import type { Entity } from "@/lib/model/entity";
import type { RecordInput } from "./input";

export type Links = Record<LinkKind, string[]>;

export const LINK_KINDS: readonly LinkKind[] = ["categories", "organizations", "team"];
export const NO_LINKS: Links = { categories: [], organizations: [], team: [] };

const TARGETS = { categories: "categories", organizations: "organizations", team: "users" } as const;

/** Each record's links as they will be, once the actor's right to change them is checked. `stored` is absent when new. */
export async function resolveLinks(
  actor: Actor,
  entity: Entity,
  inputs: { input: RecordInput; stored: Links | undefined }[],
): Promise<Links[]> {
  const resolved = inputs.map(({ input, stored }, position) => ({
    categories: resolveCategories(actor, entity, input.categories, stored?.categories, position),
    organizations: resolveOrganizations(actor, entity, input.organizations, stored?.organizations, position),
    team: resolveTeam(actor, entity, input.team, stored?.team),
  }));
  for (const kind of LINK_KINDS) {
    const added = resolved.map((links, at) => without(links[kind], inputs[at]?.stored?.[kind] ?? []));
    await assertExist(kind, added);
  }
  return resolved;
}

export function haveSameLinks(a: Links, b: Links): boolean {
  return LINK_KINDS.every((kind) => a[kind].length === b[kind].length && without(a[kind], b[kind]).length === 0);
}

export async function writeLinks(
  entity: Entity,
  records: { id: string; before: Links | null; after: Links }[],
): Promise<void> {
  // New records have been through `clearLinks`, so an import need not look for conflicts.
  const areNew = records.every(({ before }) => !before);
  for (const kind of LINK_KINDS) {
    const { table, target } = LINKS[kind];
    const pairs = (from: "before" | "after", to: "before" | "after") => {
      const rows = records.flatMap((record) =>
        without(record[from]?.[kind] ?? [], record[to]?.[kind] ?? []).map((link) => [record.id, link] as const),
      );
      const [ids, links] = [rows.map((row) => row[0]), rows.map((row) => row[1])];
      return rows.length > 0 ? sql`unnest(${array(ids)}, ${array(links, "bigint")}) pair(id, link)` : undefined;
    };
    const [removed, added] = [pairs("before", "after"), pairs("after", "before")];
    if (removed) {
      await query(deleteLinksSql(kind, entity.tableId, removed, sql`${target} = pair.link`));
    }
    if (added) {
      await query(sql`INSERT INTO ${table} (table_id, record_id, ${target})
        SELECT ${entity.tableId}, id, link FROM ${added} ${areNew ? undefined : sql`ON CONFLICT DO NOTHING`}`);
    }
  }
}

/** Also for new records: one that was deleted outside the portal may have left links under the same id. */
export async function clearLinks(tableId: string, ids: string[]): Promise<void> {
  const [first, ...others] = LINK_KINDS.map((kind) =>
    deleteLinksSql(kind, tableId, sql`unnest(${array(ids)}) pair(id)`),
  );
  const together = others.map((statement, at) => sql`${sql.raw(`cleared${at}`)} AS (${statement})`);
  await query(sql`WITH ${sql.join(together, sql`, `)} ${first}`);
}

/**
 * Looks up each record's links by itself. During an import the planner believes that the table has hardly any, and would
 * read all of them for every batch.
 */
function deleteLinksSql(kind: LinkKind, tableId: string, pairs: SQL, which: SQL = TRUE): SQL {
  const { table } = LINKS[kind];
  return sql`DELETE FROM ${table} WHERE ctid = ANY(ARRAY(
    SELECT found.ctid FROM ${pairs}, LATERAL (
      SELECT ctid FROM ${table} WHERE table_id = ${tableId} AND record_id = pair.id AND ${which} OFFSET 0) found))`;
}

/** Adding needs the create grant and removing the update grant. Categories that the actor cannot see stay. */
function resolveCategories(
  actor: Actor,
  entity: Entity,
  given: string[] | undefined,
  stored: string[] | undefined,
  position: number,
): string[] {
  const before = stored ?? [];
  const seen = readableCategories(actor, before);
  const wanted = [...new Set(given ?? seen)];
  if (managesCatalogs(actor)) return wanted;
  const [unknown] = without(wanted, readableCategories(actor, wanted));
  if (unknown !== undefined)
    throw invalid({ categories: msg("writes.noSuch.categories", { id: unknown }) }, { position });
  const refused = [
    ...without(without(wanted, seen), actor.categories.create),
    ...without(without(seen, wanted), actor.categories.update),
  ];
  if (refused.length > 0) throw new AppError("forbidden", msg("writes.categoryNotGranted"), { position });
  const after = [...without(before, seen), ...wanted];
  if (after.length === 0 && entity.visibility.categories)
    throw invalid({ categories: msg("writes.needsCategory") }, { position });
  return after;
}

/** A new record belongs to its creator's organization. Only organizations where the actor holds a position change. */
function resolveOrganizations(
  actor: Actor,
  entity: Entity,
  given: string[] | undefined,
  stored: string[] | undefined,
  position: number,
): string[] {
  const guarded = entity.visibility.organizations;
  const usual = stored ?? (guarded && actor.organization ? [actor.organization.id] : []);
  if (isAdmin(actor)) return [...new Set(given ?? usual)];
  if (!given || (!stored && given.length === 0)) return usual;
  const held = [...actor.positions.map(({ id }) => id), ...(guarded === "below" ? actor.organizationTree : [])];
  if (without(without(given, stored ?? []), held).length > 0) {
    throw new AppError("forbidden", msg("writes.organizationNotHeld"), { position });
  }
  const after = [...new Set([...without(stored ?? [], held), ...given])];
  if (after.length === 0 && guarded) throw invalid({ organizations: msg("writes.needsOrganization") }, { position });
  return after;
}

function resolveTeam(
  actor: Actor,
  entity: Entity,
  given: string[] | undefined,
  stored: string[] | undefined,
): string[] {
  const team = [...new Set(given ?? stored)];
  return !stored && team.length === 0 && entity.visibility.team === "required" && actor.id ? [actor.id] : team;
}

async function assertExist(kind: LinkKind, added: string[][]): Promise<void> {
  const ids = [...new Set(added.flat())];
  if (ids.length === 0) return;
  const rows = await query<{ id: string }>(sql`
    SELECT id FROM ${sql.raw(`switchboard.${TARGETS[kind]}`)} WHERE id = ANY(${array(ids.filter(isSerialId), "bigint")})`);
  const known = new Set(rows.map((row) => row.id));
  const id = ids.find((each) => !known.has(each));
  if (id === undefined) return;
  throw invalid(
    { [kind]: msg(`writes.noSuch.${kind}`, { id }) },
    { position: added.findIndex((own) => own.includes(id)) },
  );
}

function without(ids: readonly string[], others: readonly string[]): string[] {
  return ids.filter((id) => !others.includes(id));
}
