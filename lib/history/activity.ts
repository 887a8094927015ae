import { type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { query } from "@/db/client";
import { array, TRUE } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { findEntityFor } from "@/lib/access/entities";
import { requireRole } from "@/lib/access/roles";
import { type Concern, CONCERNS } from "@/lib/audit/event";
import { GROUPED } from "@/lib/audit/store";
import { entitiesOn } from "@/lib/model/model";
import { timeZone } from "@/lib/text/time-zones";
import type { Activity, Counts } from "./types";
import { inScopeSql, queryEvents, seenJoinSql } from "./visibility";

export const activityQueryShape = z.object({
  days: z.coerce
    .number()
    .int()
    .min(1)
    .max(366)
    .default(7)
    .describe("Days up to today. 1 is the last 24 hours, by hour."),
  timeZone: z.string().max(100).default("UTC").describe("Where days begin, such as Europe/Berlin."),
});

/** One count: of a bucket and concern, of a user, or of a table. */
interface Tally {
  by: "time" | "user" | "table";
  name: string | null;
  concern: Concern | null;
  count: number;
}

const HOUR_MS = 3_600_000;
const LEADERS = 8;
/** Each counted event is checked against the predicate, which bounds how many can be while the reader waits. */
const MOST_CHECKED = 5000;
/** Events of other organizations are read only to be dropped. Beyond so many, the sample is thinned by up to half. */
const MOST_READ = 25_000;
const PROBE_EVERY = { month: 64, longer: 256 };
/** With a denser sample, reading every row in order is quicker than looking up the chosen ones. */
const WORTH_SKIPPING = 8;

/** Counts the events that the actor may see. An import counts as one. */
export async function readActivity(
  actor: Actor,
  { days, timeZone: zone }: z.output<typeof activityQueryShape>,
): Promise<Activity> {
  requireRole(actor, "manager");
  const edges = days === 1 ? hourEdges() : dayEdges(days, zone);
  const [from, to] = [edges[0] as string, edges.at(-1) as string];
  const period = sql`e.at >= ${from}::timestamptz AND e.at < ${to}::timestamptz`;
  // Counted apart, so that the few events of concern stay exact when ordinary ones are too many to.
  const [ordinary, notable] = await Promise.all([
    tally(actor, edges, sql`${period} AND ${GROUPED}`, sql`e.concern IS NULL`),
    tally(actor, edges, sql`${period} AND e.concern = ANY(${array(CONCERNS)})`, GROUPED),
  ]);
  const tallies = [...ordinary.tallies, ...notable.tallies];
  const inTime = tallies.filter(({ by }) => by === "time");
  const users = leaders(tallies, "user");
  const names = await query<{ name: string; label: string | null }>(sql`
    SELECT name, display_name AS label FROM switchboard.users WHERE name = ANY(${array(users.map(([name]) => name))})`);
  return {
    from,
    to: justBefore(to),
    unit: days === 1 ? "hour" : "day",
    estimated: ordinary.estimated || notable.estimated,
    totals: countsOf(inTime),
    overTime: edges.slice(1).map((end, at) => ({
      from: edges[at] as string,
      to: justBefore(end),
      ...countsOf(inTime.filter(({ name }) => name === String(at + 1))),
    })),
    byUser: users.map(([name, count]) => ({
      name,
      count,
      label: names.find((user) => user.name === name)?.label || name,
    })),
    byEntity: leaders(tallies, "table").flatMap(([tableId, count]) => {
      const [entity] = entitiesOn(tableId).flatMap(({ name }) => findEntityFor(actor, name) ?? []);
      return entity ? { name: entity.name, label: entity.label, count } : [];
    }),
  };
}

/** `indexed` is answered by an index alone, so the rows that a sample passes over are never read. */
async function tally(
  actor: Actor,
  edges: string[],
  indexed: SQL,
  rest: SQL,
): Promise<{ tallies: Tally[]; estimated: boolean }> {
  const counted = sql`${rest} AND ${inScopeSql(actor)}`;
  const sample = (every: number, condition: SQL): SQL => sql`(
    SELECT e.* FROM (SELECT e.id FROM switchboard.audit_events e WHERE ${indexed} AND hashint8(e.id) % ${every}::int = 0 OFFSET 0) picked,
      LATERAL (SELECT * FROM switchboard.audit_events WHERE id = picked.id OFFSET 0) e
    WHERE ${condition} OFFSET 0) e`;
  const probed = edges.length > 32 ? PROBE_EVERY.longer : PROBE_EVERY.month;
  const [probe] = await queryEvents<{ read: number; counted: number }>(
    sql`SELECT count(*)::int AS read, count(*) FILTER (WHERE ${counted})::int AS counted FROM ${sample(probed, TRUE)}`,
  );
  const needed = Math.max(1, Math.ceil(((probe?.counted ?? 0) * probed) / MOST_CHECKED));
  const affordable = Math.ceil(((probe?.read ?? 0) * probed) / MOST_READ);
  const every = needed === 1 ? 1 : Math.max(needed, Math.min(2 * needed, affordable));
  const whole = sql`(SELECT * FROM switchboard.audit_events e WHERE ${indexed} AND ${counted}
    AND hashint8(e.id) % ${every}::int = 0 OFFSET 0) e`;
  const tallies = await queryEvents<Tally>(sql`
    SELECT CASE WHEN bucket IS NOT NULL THEN 'time' WHEN user_name IS NOT NULL THEN 'user' ELSE 'table' END AS by,
      coalesce(bucket::text, user_name, table_id) AS name, concern, count(*)::int * ${every}::int AS count
    FROM (
      SELECT width_bucket(e.at, ${array(edges, "timestamptz")}) AS bucket, e.user_name, e.table_id, e.concern
      FROM ${every < WORTH_SKIPPING ? whole : sample(every, counted)} ${seenJoinSql(actor)}) counted
    GROUP BY GROUPING SETS ((bucket, concern), (user_name), (table_id))`);
  return { tallies, estimated: every > 1 };
}

function countsOf(tallies: Tally[]): Counts {
  const counts: Counts = { all: 0, rights: 0, deletion: 0, "failed-sign-in": 0 };
  for (const { concern, count } of tallies) {
    counts.all += count;
    if (concern) counts[concern] += count;
  }
  return counts;
}

function leaders(tallies: Tally[], wanted: Tally["by"]): [string, number][] {
  const sums = new Map<string, number>();
  for (const { by, name, count } of tallies) if (by === wanted && name) sums.set(name, (sums.get(name) ?? 0) + count);
  return [...sums].sort(([a, x], [b, y]) => y - x || a.localeCompare(b)).slice(0, LEADERS);
}

function hourEdges(): string[] {
  const end = (Math.floor(Date.now() / HOUR_MS) + 1) * HOUR_MS;
  return Array.from({ length: 25 }, (_, at) => new Date(end - (24 - at) * HOUR_MS).toISOString());
}

function dayEdges(days: number, zoneName: string): string[] {
  const zone = timeZone(zoneName);
  const [date = "", time] = new Date().toISOString().slice(0, 19).split("T");
  const today = Date.parse(zone.toLocal({ date, time, offset: "Z" }).date);
  return Array.from({ length: days + 1 }, (_, at) =>
    zone.toInstant({ date: new Date(today + (at - days + 1) * 24 * HOUR_MS).toISOString().slice(0, 10) }),
  );
}

function justBefore(instant: string): string {
  return new Date(Date.parse(instant) - 1).toISOString();
}
