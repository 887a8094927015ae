import { setTimeout as pause } from "node:timers/promises";
import { type SQL, sql } from "drizzle-orm";
import { detached, lockUntilCommit, query, retriedTransaction } from "@/db/client";
import { array, tableSql } from "@/db/sql";
import { type LinkKind, LINKS } from "@/lib/access/predicate";
import type { WriteOrigin } from "@/lib/audit/append";
import type { Author, EventDraft } from "@/lib/audit/event";
import { recordEvent } from "@/lib/audit/record-event";
import { auditSetting } from "@/lib/audit/section";
import { storeEvents } from "@/lib/audit/store";
import { log } from "@/lib/logging/log";
import { type Entity, fieldOf } from "@/lib/model/entity";
import { currentModel, entitiesOn } from "@/lib/model/model";
import { textsBeyondFields } from "@/lib/model/other-columns";
import type { Cause, ColumnTexts, EntityRecord } from "@/lib/model/record";
import { hasIdSql, idSql } from "@/lib/model/value-sql";
import { singleton } from "@/lib/process/singleton";
import { retireBelongings } from "@/lib/records/belongings";
import { spreadChange } from "@/lib/records/finish";
import { clearLinks, type Links, NO_LINKS } from "@/lib/records/links";
import { contentsOf, parseRowLiteral } from "./captured-rows";

interface OutsideChange {
  at: string;
  writer: string;
  databaseUser: string;
  address: string | null;
  tableId: string;
  recordId: string;
  columns: string[];
  before: string | null;
  after: string | null;
  origin: WriteOrigin | null;
}

const CHANGES_A_BATCH = 500;
const LONGEST_WAIT_MS = 10_000;
const DATABASE_CAUSE = "database-";

const state = singleton("outsideChanges", () => ({ catchingUp: undefined as Promise<void> | undefined }));

/**
 * Turns captured changes into events, and brings indexes, open pages, links and files into line with them. A change
 * leaves the queue in the transaction that stores its event, so it is audited exactly once.
 */
export async function absorbOutsideChanges(mostBatches = Infinity): Promise<void> {
  const managed = isManagedSql();
  const isWaiting = async (): Promise<boolean> =>
    (await query(sql`SELECT FROM switchboard.outside_changes WHERE ${managed} ORDER BY id LIMIT 1`)).length > 0;
  for (let batch = 0; batch < mostBatches && (await isWaiting()); batch++) {
    await retriedTransaction(async () => {
      // One process at a time, so that a record's events keep their order.
      await lockUntilCommit("switchboard.outside-changes");
      const changes = await query<OutsideChange>(sql`
        WITH taken AS (
          DELETE FROM switchboard.outside_changes WHERE id = ANY(ARRAY(
            SELECT id FROM switchboard.outside_changes WHERE ${managed} ORDER BY id LIMIT ${CHANGES_A_BATCH})) RETURNING *)
        SELECT at, writer, database_user AS "databaseUser", address, table_id AS "tableId", record_id AS "recordId",
          to_json(columns) AS columns, before, after, origin
        FROM taken ORDER BY id`);
      for (const tableId of new Set(changes.map((change) => change.tableId))) {
        const [entity] = entitiesOn(tableId);
        const own = changes.filter((change) => change.tableId === tableId);
        if (entity) await absorb(entity, own);
      }
    });
  }
}

/** For readers of the log: what was just changed in the database shows at once, but a backlog or fault does not lock them out. */
export async function catchUp(): Promise<void> {
  state.catchingUp ??= detached(() => absorbOutsideChanges(1))
    .catch((error: unknown) => log.error({ err: error }, "outside changes could not be audited"))
    .finally(() => (state.catchingUp = undefined));
  await Promise.race([state.catchingUp, pause(LONGEST_WAIT_MS, undefined, { ref: false })]);
}

/** Whether some of what one action did has yet to become events. */
export async function isStillQueued(causeId: string | null): Promise<boolean> {
  const waiting = await query(sql`
    SELECT FROM switchboard.outside_changes
    WHERE coalesce(origin #>> '{cause,id}', ${DATABASE_CAUSE}::text || writer) = ${causeId} AND ${isManagedSql()} LIMIT 1`);
  return waiting.length > 0;
}

/** How many changes wait for each table, and for how long the oldest has. */
export function pendingChanges(): Promise<{ tableId: string; changes: number; seconds: number }[]> {
  return query(sql`
    SELECT table_id AS "tableId", count(*)::int AS changes, extract(epoch FROM now() - min(at))::float8 AS seconds
    FROM switchboard.outside_changes GROUP BY table_id`);
}

/** A table keeps its triggers when it leaves the configuration, since another process may still manage it. */
export async function dropUnclaimedChanges(): Promise<void> {
  await query(
    sql`DELETE FROM switchboard.outside_changes WHERE NOT ${isManagedSql()} AND at < now() - interval '30 days'`,
  );
}

function isManagedSql(): SQL {
  return sql`table_id = ANY(${array([...currentModel().entities.values()].map((entity) => entity.tableId))})`;
}

async function absorb(entity: Entity, changes: OutsideChange[]): Promise<void> {
  const ids = [...new Set(changes.map((change) => change.recordId))];
  const isOff = entitiesOn(entity.tableId).some((each) => auditSetting(each, "outsideChanges") === false);
  const audited = changes.filter((change) => !isOff || change.origin);
  if (audited.length > 0) await storeEvents(await eventsInOrder(entity, audited, await linksOf(entity, ids)));
  // A row that is back already, as after TRUNCATE and a reload, keeps its links and files.
  const deleted = changes.flatMap((change) => (change.after === null ? change.recordId : []));
  const gone = deleted.length > 0 ? await stillGone(entity, [...new Set(deleted)]) : [];
  if (gone.length > 0) {
    await clearLinks(entity.tableId, gone);
    await retireBelongings(entity.tableId, gone);
  }
  await spreadChange(entity, ids);
}

async function eventsInOrder(
  first: Entity,
  changes: OutsideChange[],
  links: Map<string, Links>,
): Promise<EventDraft[]> {
  const writers = changes.map((change) => fittest(first, change));
  const drafts = new Map<Entity, EventDraft[]>();
  for (const entity of new Set(writers)) {
    drafts.set(
      entity,
      await eventsOf(
        entity,
        changes.filter((_, at) => writers[at] === entity),
        links,
      ),
    );
  }
  return writers.map((entity) => drafts.get(entity)?.shift() as EventDraft);
}

async function eventsOf(entity: Entity, changes: OutsideChange[], links: Map<string, Links>): Promise<EventDraft[]> {
  const rows = changes.flatMap(({ columns, before, after }) =>
    [before, after].flatMap((literal) => (literal === null ? [] : [parseRowLiteral(columns, literal)])),
  );
  const contents = (await contentsOf(entity, rows)).values();
  return changes.map((change) => {
    const id = change.recordId;
    const side = (literal: string | null): EntityRecord | null =>
      literal === null ? null : ({ id, ...(links.get(id) ?? NO_LINKS), ...contents.next().value } as EntityRecord);
    const [before, after] = [side(change.before), side(change.after)];
    const action = !before ? "create" : after ? "update" : "delete";
    const author: Author = change.origin?.author ?? {
      userId: null,
      userName: change.databaseUser,
      organizationId: null,
      address: change.address,
      channel: "database",
    };
    // Rows that one transaction deleted are restored together, and so are the references that it emptied.
    const together: Cause = { kind: after ? "database" : "delete", id: DATABASE_CAUSE + change.writer };
    const cause = change.origin?.cause ?? (before ? together : undefined);
    const told = { action, id, before, after, parameters: {}, otherColumns: otherTexts(entity, change) } as const;
    return { ...recordEvent(author, entity, told, cause), at: change.at };
  });
}

function otherTexts(entity: Entity, { columns, before, after }: OutsideChange): ColumnTexts | undefined {
  if (before === null || after !== null) return undefined;
  return textsBeyondFields(entity, parseRowLiteral(columns, before));
}

/** Of the entities over a table, the first that has the most of the columns that an update has changed. */
function fittest(first: Entity, { columns, before, after }: OutsideChange): Entity {
  const entities = entitiesOn(first.tableId);
  if (entities.length === 1 || before === null || after === null) return first;
  const [was, now] = [parseRowLiteral(columns, before), parseRowLiteral(columns, after)];
  const changed = columns.filter((name) => was[name] !== now[name]);
  const fit = (entity: Entity): number =>
    changed.filter((name) => fieldOf(entity, name) || entity.geometry?.column === name).length;
  return entities.reduce((best, entity) => (fit(entity) > fit(best) ? entity : best));
}

async function linksOf({ tableId }: Entity, ids: string[]): Promise<Map<string, Links>> {
  const linked = (kind: LinkKind) => sql`ARRAY(
    SELECT l.${LINKS[kind].target}::text FROM ${LINKS[kind].table} l
    WHERE l.table_id = ${tableId} AND l.record_id = given.id ORDER BY l.${LINKS[kind].target})`;
  const rows = await query<Links & { id: string }>(sql`
    SELECT id, ${linked("categories")} AS categories, ${linked("organizations")} AS organizations, ${linked("team")} AS team
    FROM unnest(${array(ids)}) given(id)`);
  return new Map(rows.map(({ id, ...links }) => [id, links]));
}

async function stillGone(entity: Entity, ids: string[]): Promise<string[]> {
  const rows = await query<{ id: string }>(
    sql`SELECT ${idSql(entity)} AS id FROM ${tableSql(entity.writeTable)} r WHERE ${hasIdSql(entity, ids)}`,
  );
  const back = new Set(rows.map((row) => row.id));
  return ids.filter((id) => !back.has(id));
}
