import { sql } from "drizzle-orm";
import { parse, stringify } from "yaml";
import { z } from "zod";
import { lockUntilCommit, query, transaction } from "@/db/client";
import type { Actor } from "@/lib/access/actor";
import { findEntityFor } from "@/lib/access/entities";
import { BUILT_IN_ROLES, requireRole } from "@/lib/access/roles";
import { appendEvent } from "@/lib/audit/append";
import { readSection } from "@/lib/config/section";
import { readStoredConfig, reloadConfig, saveStoredConfig } from "@/lib/config/stored";
import { notFound } from "@/lib/errors/app-error";
import { parseInput } from "@/lib/errors/parse-input";
import { announce } from "@/lib/events/announce";
import { currentIndexes } from "@/lib/indexing/definitions";
import type { Job } from "@/lib/jobs/job";
import { listJobs } from "@/lib/jobs/queue";
import { BUILD_JOB, type BuildInput, type BuildResult } from "./build";
import type { Handout } from "./handouts";
import { cacheSizeShape, eraseAfterShape, type IndexPolicy, offlineSection, policyOf } from "./offline-section";

/** Letting records leave the server is a decision about security, so it is not a catalog administrator's. */
export const OFFLINE_ADMINS = ["admin"];
const STORED_NAME = "offline";
const MOST_ROWS = 50;

export const generalPolicyShape = z.strictObject({ enabled: z.boolean(), eraseAfterHours: eraseAfterShape });
export const indexPolicyShape = z.strictObject({
  enabled: z.boolean(),
  roles: z.array(z.string().trim().min(1).max(200)).max(100).describe("ROLE_USER means every role."),
  cacheSize: cacheSizeShape,
});

export type GeneralPolicy = z.output<typeof generalPolicyShape>;
type Stored = Partial<GeneralPolicy> & { indexes?: Record<string, IndexPolicy> };

export interface OfflineOverview extends GeneralPolicy {
  /** `overridden` says that the screen's choice stands in place of the configuration files'. */
  indexes: (IndexPolicy & { name: string; label: string; overridden: boolean })[];
  knownRoles: string[];
  builds: Job<BuildInput, BuildResult>[];
  revisions: {
    index: string;
    revision: string;
    records: number;
    languages: string[];
    users: number;
    createdAt: string;
  }[];
  downloads: {
    id: string;
    at: string;
    user: string;
    index: string;
    revision: string;
    kind: Handout["kind"];
    bytes: number;
  }[];
}

export async function offlineOverview(actor: Actor): Promise<OfflineOverview> {
  requireRole(actor, ...OFFLINE_ADMINS);
  const { enabled, eraseAfterHours } = readSection(offlineSection);
  const { indexes: overrides = {} } = await readStored();
  const roles = await query<{ role: string }>(
    sql`SELECT DISTINCT unnest(roles) AS role FROM switchboard.users ORDER BY 1`,
  );
  return {
    enabled,
    eraseAfterHours,
    indexes: [...currentIndexes().values()].map(({ name, entity }) => ({
      name,
      label: (name === entity && findEntityFor(actor, entity)?.label) || name,
      overridden: Object.hasOwn(overrides, name),
      ...policyOf(name),
    })),
    knownRoles: [...new Set([...BUILT_IN_ROLES, ...roles.map(({ role }) => role)])],
    builds: await listJobs({ kind: BUILD_JOB, limit: MOST_ROWS }),
    revisions: await query(sql`
      SELECT index_name AS index, revision, records, languages, created_at AS "createdAt", (
        SELECT count(DISTINCT user_id)::int FROM switchboard.bundle_downloads d
        WHERE d.index_name = r.index_name AND d.revision = r.revision) AS users
      FROM (SELECT * FROM switchboard.bundle_revisions ORDER BY created_at DESC LIMIT ${MOST_ROWS}) r ORDER BY created_at DESC`),
    downloads: await query(sql`
      SELECT d.id, at, coalesce(u.display_name, u.name) AS user, index_name AS index, revision, kind, bytes
      FROM switchboard.bundle_downloads d JOIN switchboard.users u ON u.id = d.user_id ORDER BY d.id DESC LIMIT ${MOST_ROWS}`),
  };
}

export async function saveGeneralPolicy(actor: Actor, input: GeneralPolicy): Promise<void> {
  requireRole(actor, ...OFFLINE_ADMINS);
  const after = parseInput(generalPolicyShape, input);
  const { enabled, eraseAfterHours } = readSection(offlineSection);
  await store(actor, { title: STORED_NAME, before: { enabled, eraseAfterHours }, after }, (stored) => ({
    ...stored,
    ...after,
  }));
}

/** With null, the index follows the configuration files again. */
export async function saveIndexPolicy(actor: Actor, name: string, input: IndexPolicy | null): Promise<void> {
  requireRole(actor, ...OFFLINE_ADMINS);
  if (!currentIndexes().has(name)) throw notFound();
  const policy = input && parseInput(indexPolicyShape, input);
  await store(actor, { title: name, before: { ...policyOf(name) }, after: policy ?? { reset: true } }, (stored) => {
    const others = Object.entries(stored.indexes ?? {}).filter(([other]) => other !== name);
    return { ...stored, indexes: Object.fromEntries(policy ? [...others, [name, policy]] : others) };
  });
}

async function store(
  actor: Actor,
  event: { title: string; before: Record<string, unknown>; after: Record<string, unknown> },
  change: (stored: Stored) => Stored,
): Promise<void> {
  await transaction(async () => {
    await lockUntilCommit("switchboard.offline-policy");
    await saveStoredConfig({ [STORED_NAME]: stringify({ offline: change(await readStored()) }) });
    await appendEvent(actor, { ...event, action: "update", entity: "bundle", id: event.title });
  });
  await reloadConfig();
  await announce("config");
}

async function readStored(): Promise<Stored> {
  const document = parse((await readStoredConfig(STORED_NAME)) ?? "") as { offline?: Stored } | null;
  return document?.offline ?? {};
}
