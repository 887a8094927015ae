import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import { column, tableSql } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { findEntityFor } from "@/lib/access/entities";
import { allowed } from "@/lib/access/predicate";
import { readSection } from "@/lib/config/section";
import { msg } from "@/lib/i18n/message";
import { translate } from "@/lib/i18n/translate";
import { searchSection } from "@/lib/indexing/search-section";
import { idSql } from "@/lib/model/value-sql";
import { type QueryStatistic, searchStatistics } from "@/lib/search/search-log";
import { saveOverride } from "./overrides";

const ROWS = 25;

export interface SearchReport {
  searches: number;
  withoutResult: number;
  top: QueryStatistic[];
  failed: QueryStatistic[];
  /** Solutions that the actor may see, by how often they were attached. */
  attached: { id: string; title: string; count: number }[];
  retentionDays: number;
}

export async function searchReport(actor: Actor, days: number): Promise<SearchReport> {
  const statistics = await searchStatistics(actor, { days, limit: ROWS });
  return { ...statistics, attached: await mostAttached(actor, days), ...readSection(searchSection).log };
}

export function setLogRetention(actor: Actor, retentionDays: number): Promise<void> {
  return saveOverride(
    actor,
    ["log"],
    { retentionDays },
    { title: translate(msg("tuning.report.retention"), actor.locale) },
  );
}

async function mostAttached(actor: Actor, days: number): Promise<SearchReport["attached"]> {
  const solutions = findEntityFor(actor, "solutions");
  if (!solutions) return [];
  return query(sql`
    SELECT ${idSql(solutions)} AS id, ${column("r", solutions.title)}::text AS title, used.count
    FROM (SELECT target_id, count(*)::int AS count FROM switchboard.attachments
      WHERE target_table_id = ${solutions.tableId} AND retired_version IS NULL AND target_retired_version IS NULL
        AND created_at >= now() - make_interval(days => ${days})
      GROUP BY target_id) used
    JOIN ${tableSql(solutions.table)} r ON ${idSql(solutions)} = used.target_id
    WHERE ${allowed(actor, solutions, "read")} ORDER BY used.count DESC, 2 LIMIT ${ROWS}`);
}
