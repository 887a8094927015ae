import { type SQL, sql } from "drizzle-orm";
import { query } from "@/db/client";
import { array, column, commas, identifier, tableSql } from "@/db/sql";
import type { Entity } from "@/lib/model/entity";
import type { SeparateTable } from "@/lib/model/geometry";
import { hasIdSql, idSql } from "@/lib/model/value-sql";
import type { PreparedGeometry } from "./prepare";

/** Called once the entity's own rows are written. Brings its separate point, line and polygon tables into step. */
export async function storeGeometries(
  entity: Entity,
  written: { id: string; geometry: PreparedGeometry | undefined }[],
): Promise<void> {
  for (const [at, held] of (entity.geometry?.separate ?? []).entries()) {
    const changed = written.flatMap(({ id, geometry }) => (geometry ? [{ id, text: geometry.separate[at] }] : []));
    const emptied = changed.filter(({ text }) => !text).map(({ id }) => id);
    const drawn = changed.flatMap(({ id, text }) => (text ? [{ id, text }] : []));
    await removeFrom(held, emptied);
    await mirrorInto(
      held,
      entity,
      written.map(({ id }) => id),
    );
    if (drawn.length > 0) await drawInto(held, entity, drawn);
  }
}

/** Called before the entity's own rows are deleted. */
export async function removeGeometries(entity: Entity, ids: string[]): Promise<void> {
  for (const held of entity.geometry?.separate ?? []) await removeFrom(held, ids);
}

async function removeFrom(held: SeparateTable, ids: string[]): Promise<void> {
  if (ids.length === 0) return;
  await query(sql`DELETE FROM ${tableSql(held.table)} p WHERE ${keySql(held)} = ANY(${array(ids, held.key.sqlType)})`);
}

async function mirrorInto(held: SeparateTable, entity: Entity, ids: string[]): Promise<void> {
  if (held.mirrored.length === 0) return;
  await query(sql`
    UPDATE ${tableSql(held.table)} p
    SET ${commas(held.mirrored.map((name) => sql`${identifier(name)} = ${column("r", name)}`))}
    FROM ${tableSql(entity.table)} r WHERE ${hasIdSql(entity, ids)} AND ${keySql(held)} = ${asKey(held, idSql(entity))}`);
}

async function drawInto(held: SeparateTable, entity: Entity, drawn: { id: string; text: string }[]): Promise<void> {
  const ids = drawn.map(({ id }) => id);
  const given = sql`unnest(${array(ids)}, ${array(drawn.map(({ text }) => text))}) given(id, text)`;
  const [table, key, shape] = [tableSql(held.table), asKey(held, sql`given.id`), sql`given.text::geometry`];
  await query(
    sql`UPDATE ${table} p SET ${identifier(held.column)} = ${shape} FROM ${given} WHERE ${keySql(held)} = ${key}`,
  );
  await query(sql`
    INSERT INTO ${table} (${commas([held.key.name, held.column, ...held.mirrored].map(identifier))})
    OVERRIDING SYSTEM VALUE
    SELECT ${commas([key, shape, ...held.mirrored.map((name) => column("r", name))])}
    FROM ${given} JOIN ${tableSql(entity.table)} r ON ${hasIdSql(entity, ids)} AND ${idSql(entity)} = given.id
    WHERE NOT EXISTS (SELECT FROM ${table} p WHERE ${keySql(held)} = ${key})`);
}

function keySql({ key }: SeparateTable): SQL {
  return column("p", key.name);
}

function asKey({ key }: SeparateTable, id: SQL): SQL {
  return sql`${id}::${sql.raw(key.sqlType)}`;
}
