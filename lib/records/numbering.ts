import { sql } from "drizzle-orm";
import { lockUntilCommit, query, queryOne } from "@/db/client";
import { column, tableSql } from "@/db/sql";
import type { Field, Values } from "@/lib/fields/field";
import type { Entity } from "@/lib/model/entity";

const MOST_DRAWN_AT_ONCE = 100_000;

/** Fills the fields of new rows that a sequence or `nextval()` numbers. */
export async function numberRows(entity: Entity, rows: Values[]): Promise<void> {
  for (const field of entity.fields) {
    if (!field.sequence && field.computed?.formula !== "nextval") continue;
    const waiting = rows.filter((row) => row[field.name] == null);
    if (waiting.length === 0) continue;
    const given = new Set(rows.map((row) => String(row[field.name])));
    const numbers = await (field.sequence ? fromSequence : afterLargest)(entity, field, waiting.length, given);
    waiting.forEach((row, at) => (row[field.name] = numbers[at] ?? null));
  }
}

/** Skips numbers that imported records already use. */
async function fromSequence(entity: Entity, field: Field, count: number, given: Set<string>): Promise<string[]> {
  let free: string[] = [];
  for (let draw = count; free.length < count; draw = Math.min(draw * 4, MOST_DRAWN_AT_ONCE)) {
    const rows = await query<{ value: string }>(sql`
      WITH drawn AS (
        SELECT n, ${field.sequence?.prefix}::text || nextval(${field.sequence?.name}::regclass) AS value
        FROM generate_series(1, ${draw}::int) n)
      SELECT value FROM drawn WHERE NOT EXISTS (
        SELECT FROM ${tableSql(entity.writeTable)} r WHERE ${column("r", field.name)} = drawn.value::${sql.raw(field.sqlType)}
        OFFSET 0)
      ORDER BY n`);
    free = free.concat(rows.map((row) => row.value).filter((value) => !given.has(value)));
  }
  return free;
}

/** The lock keeps two inserts from reading the same largest value. */
async function afterLargest(entity: Entity, field: Field, count: number, given: Set<string>): Promise<string[]> {
  await lockUntilCommit(`switchboard.nextval ${entity.tableId} ${field.name}`);
  const { largest } = await queryOne<{ largest: string }>(sql`
    SELECT floor(coalesce(max(${column("r", field.name)}), 0)::numeric)::text AS largest FROM ${tableSql(entity.writeTable)} r`);
  const candidates = Array.from({ length: count + given.size }, (_, at) => String(BigInt(largest) + BigInt(at + 1)));
  return candidates.filter((value) => !given.has(value));
}
