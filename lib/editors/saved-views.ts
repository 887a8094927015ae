import { sql } from "drizzle-orm";
import { z } from "zod";
import { query, queryOne } from "@/db/client";
import { array, isSerialId, jsonb } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { AppError, forbidden, invalid, notFound } from "@/lib/errors/app-error";
import type { GridView } from "@/lib/fields/description";
import { msg } from "@/lib/i18n/message";
import { type Entity, shownFields } from "@/lib/model/entity";
import { orderOf } from "@/lib/records/list-order";
import { gridCondition, gridQueryShape } from "./grid-page";

const MOST_VIEWS = 100;

export const viewShape = z.strictObject({
  name: z.string().trim().min(1).max(100),
  settings: gridQueryShape
    .pick({ q: true, filter: true, sort: true })
    .extend({ columns: z.string().max(8000).optional() }),
});

/** The columns that the actor last chose for an entity's grid, and the views that they saved. */
export async function gridChoices(actor: Actor, entity: Entity): Promise<{ chosen?: string[]; views: GridView[] }> {
  const own = sql`user_id = ${actor.id} AND entity = ${entity.name}`;
  const { chosen, views } = await queryOne<{ chosen: string[] | null; views: GridView[] | null }>(sql`
    SELECT (SELECT fields FROM switchboard.chosen_columns WHERE ${own}) AS chosen,
      (SELECT json_agg(json_build_object('id', id::text, 'name', name, 'settings', settings) ORDER BY lower(name))
        FROM switchboard.saved_views WHERE ${own}) AS views`);
  return { chosen: chosen?.length ? chosen : undefined, views: views ?? [] };
}

/** No fields means the configured columns again. */
export async function chooseColumns(actor: Actor, entity: Entity, fields: string[]): Promise<void> {
  if (!actor.id) throw forbidden();
  const unknown = fields.find((name) => !shownFields(entity).some((field) => field.name === name));
  if (unknown !== undefined) throw invalid({ fields: msg("grid.problems.field", { field: unknown }) });
  await query(sql`
    INSERT INTO switchboard.chosen_columns (user_id, entity, fields)
    VALUES (${actor.id}, ${entity.name}, ${array([...new Set(fields)])})
    ON CONFLICT (user_id, entity) DO UPDATE SET fields = excluded.fields`);
}

/** Replaces the actor's view of the same name. */
export async function saveView(actor: Actor, entity: Entity, view: z.output<typeof viewShape>): Promise<GridView> {
  if (!actor.id) throw forbidden();
  // Both refuse what the grid could not show later.
  gridCondition(actor, entity, view.settings);
  orderOf(actor, entity, view.settings.sort || undefined);
  const others = (await gridChoices(actor, entity)).views.filter(({ name }) => name !== view.name);
  if (others.length >= MOST_VIEWS) throw new AppError("too_large", msg("grid.problems.views", { limit: MOST_VIEWS }));
  return queryOne<GridView>(sql`
    INSERT INTO switchboard.saved_views (user_id, entity, name, settings)
    VALUES (${actor.id}, ${entity.name}, ${view.name}, ${jsonb(view.settings)})
    ON CONFLICT (user_id, entity, name) DO UPDATE SET settings = excluded.settings
    RETURNING id, name, settings`);
}

export async function deleteView(actor: Actor, entity: Entity, id: string): Promise<void> {
  const deleted = await query(sql`
    DELETE FROM switchboard.saved_views
    WHERE id = ${isSerialId(id) ? id : null} AND user_id = ${actor.id} AND entity = ${entity.name} RETURNING id`);
  if (deleted.length === 0) throw notFound();
}
