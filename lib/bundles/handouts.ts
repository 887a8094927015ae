import { promisify } from "node:util";
import { gunzip, gzip } from "node:zlib";
import { sql } from "drizzle-orm";
import { db, query, transaction } from "@/db/client";
import { bundleDownloads, bundleRevisions } from "@/db/schema/bundles";
import { appendEvent } from "@/lib/audit/append";
import { signInMark } from "./fingerprints";
import type { Stamp } from "./format";
import type { PlannedShard } from "./plan";
import type { Source } from "./source";

const KEPT = { shards: sql`interval '2 days'`, stamps: sql`interval '30 days'`, downloads: sql`interval '90 days'` };
/** Of each user's device: the revision it has, and those it may have if the last downloads broke off. */
const REVISIONS_A_DEVICE = 3;

export interface Handout {
  kind: "whole" | "update" | "file";
  revision: string;
  entries: PlannedShard["entries"];
  bytes: number;
}

/** Audits a download, and keeps what is needed to send only the difference next time. */
export async function recordHandout(
  { actor, index }: Source,
  { kind, revision, entries, bytes }: Handout,
): Promise<void> {
  const stamps = await promisify(gzip)(JSON.stringify(entries.map(({ id, stamp }): Stamp => [id, stamp])));
  const languages = [...new Set(entries.map(({ language }) => language))].sort();
  const named = { indexName: index.name, revision };
  await transaction(async () => {
    await db
      .insert(bundleRevisions)
      .values({ ...named, records: entries.length, languages, stamps })
      .onConflictDoUpdate({
        target: [bundleRevisions.indexName, bundleRevisions.revision],
        set: { stamps },
        setWhere: sql`${bundleRevisions.stamps} IS NULL`,
      });
    if (actor.id)
      await db.insert(bundleDownloads).values({ ...named, userId: actor.id, signIn: signInMark(actor), kind, bytes });
    if (kind === "file") return;
    const after = { kind, revision, records: entries.length, bytes };
    await appendEvent(actor, { action: "bundle-download", entity: "bundle", id: index.name, title: index.name, after });
  });
}

export async function wasHandedOut({ actor, index }: Source, revision: string): Promise<boolean> {
  const rows = await query(sql`
    SELECT FROM switchboard.bundle_downloads
    WHERE user_id = ${actor.id} AND index_name = ${index.name} AND revision = ${revision} LIMIT 1`);
  return rows.length > 0;
}

/** Only of a revision that this user was given: the difference from another's would name records hidden from them. */
export async function stampsHandedOut(source: Source, revision: string): Promise<Stamp[] | undefined> {
  if (!(await wasHandedOut(source, revision))) return undefined;
  const [row] = await query<{ stamps: Uint8Array | null }>(sql`
    SELECT stamps FROM switchboard.bundle_revisions WHERE index_name = ${source.index.name} AND revision = ${revision}`);
  return row?.stamps ? (JSON.parse((await promisify(gunzip)(row.stamps)).toString()) as Stamp[]) : undefined;
}

export async function removeOldBundles(): Promise<void> {
  await query(sql`DELETE FROM switchboard.bundle_shards WHERE used_at < now() - ${KEPT.shards}`);
  await query(sql`DELETE FROM switchboard.bundle_downloads WHERE at < now() - ${KEPT.downloads}`);
  await query(sql`
    UPDATE switchboard.bundle_revisions SET stamps = NULL WHERE stamps IS NOT NULL AND (index_name, revision) NOT IN (
      SELECT index_name, revision FROM (
        SELECT *, row_number() OVER (PARTITION BY user_id, sign_in, index_name ORDER BY id DESC) AS age
        FROM switchboard.bundle_downloads WHERE at > now() - ${KEPT.stamps}) latest
      WHERE age <= ${REVISIONS_A_DEVICE})`);
  await query(sql`
    DELETE FROM switchboard.bundle_revisions r WHERE stamps IS NULL
      AND NOT EXISTS (SELECT FROM switchboard.bundle_downloads d WHERE d.index_name = r.index_name AND d.revision = r.revision)`);
}
