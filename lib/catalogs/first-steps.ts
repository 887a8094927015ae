import { sql } from "drizzle-orm";
import { queryOne } from "@/db/client";
import type { Actor } from "@/lib/access/actor";
import { isAdmin } from "@/lib/access/roles";

export const FIRST_STEPS = ["organization", "users", "group", "catalog", "articles", "grant"] as const;
export type FirstSteps = Record<(typeof FIRST_STEPS)[number], boolean>;

/** What an administrator has done to set a new site up. Undefined once all is done, or the desk has taken a request. */
export async function firstSteps(actor: Actor): Promise<FirstSteps | undefined> {
  if (!isAdmin(actor)) return undefined;
  const { inUse, ...steps } = await queryOne<FirstSteps & { inUse: boolean }>(sql`SELECT
    EXISTS (SELECT FROM switchboard.requests) AS "inUse",
    EXISTS (SELECT FROM switchboard.organizations) AS organization,
    EXISTS (SELECT FROM switchboard.users OFFSET 1) AS users,
    EXISTS (SELECT FROM switchboard.memberships) AS "group",
    EXISTS (SELECT FROM switchboard.categories) AS catalog,
    EXISTS (SELECT FROM switchboard.record_categories) AS articles,
    EXISTS (SELECT FROM switchboard.grants) AS "grant"`);
  return inUse || Object.values(steps).every(Boolean) ? undefined : steps;
}
