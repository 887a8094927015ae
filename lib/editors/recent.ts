import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import type { Actor } from "@/lib/access/actor";
import { findEntityFor } from "@/lib/access/entities";
import type { Entity } from "@/lib/model/entity";
import { titlesOf } from "@/lib/options/labels";

const MOST_KEPT = 30;

export interface RecentRecord {
  entity: string;
  id: string;
  title: string;
  /** What one record of the entity is called. */
  singular: string;
  icon: string | undefined;
  openedAt: string;
}

export async function noteOpened(actor: Actor, entity: Entity, id: string): Promise<void> {
  if (!actor.id) return;
  await query(sql`
    INSERT INTO switchboard.recent_records (user_id, entity, record_id) VALUES (${actor.id}, ${entity.name}, ${id})
    ON CONFLICT (user_id, entity, record_id) DO UPDATE SET opened_at = now()`);
  await query(sql`
    DELETE FROM switchboard.recent_records WHERE user_id = ${actor.id} AND opened_at < (
      SELECT opened_at FROM switchboard.recent_records WHERE user_id = ${actor.id}
      ORDER BY opened_at DESC OFFSET ${MOST_KEPT - 1} LIMIT 1)`);
}

/** What the actor opened last, and may still see. */
export async function recentRecords(actor: Actor): Promise<RecentRecord[]> {
  const rows = await query<{ entity: string; id: string; openedAt: string }>(sql`
    SELECT entity, record_id AS id, opened_at AS "openedAt" FROM switchboard.recent_records WHERE user_id = ${actor.id}`);
  const entities = [...new Set(rows.map((row) => row.entity))].flatMap((name) => findEntityFor(actor, name) ?? []);
  const found = await Promise.all(
    entities.map(async (entity) => {
      const own = rows.filter((row) => row.entity === entity.name);
      const titles = await titlesOf(
        actor,
        entity,
        own.map((row) => row.id),
      );
      const { singular, icon } = entity;
      return own
        .filter(({ id }) => titles.has(id))
        .map((row) => ({ ...row, title: titles.get(row.id) ?? "", singular, icon }));
    }),
  );
  return found.flat().sort((a, b) => b.openedAt.localeCompare(a.openedAt));
}
