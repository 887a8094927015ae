import { sql } from "drizzle-orm";
import { query, rolledBack } from "@/db/client";
import { array } from "@/db/sql";
import { type Actor, OPERATIONS } from "@/lib/access/actor";
import { requireRole } from "@/lib/access/roles";
import { parseInput } from "@/lib/errors/parse-input";
import { type AccessChange, applyChange, changesShape, changingAccess } from "./access-changes";
import { affectedUsers, type Successors, takeSnapshot, withPredecessors } from "./affected-users";
import { countDifference, type Difference } from "./count-difference";
import { dismantle, planDeletion } from "./delete-category";
import { loadSubject, type Person, personOf } from "./subject";

/** As many as the dialog shows without scrolling. Each costs a count. */
export const USERS_A_PREVIEW = 10;

export interface Effect {
  /** How many users' rights or groups change. */
  total: number;
  /** One page of them, by name. */
  users: (Person & Difference)[];
  page: number;
  hasMore: boolean;
}

/** What saving these changes would do. They are really made and then undone, so it refuses what saving would refuse. */
export async function previewChanges(actor: Actor, input: AccessChange[], page = 1): Promise<Effect> {
  requireRole(actor, "catalog-admin");
  const changes = parseInput(changesShape, input);
  const before = await takeSnapshot();
  const { total, afters, successors } = await rolledBack(async () => {
    const successors = await changingAccess(() => tryChanges(actor, changes));
    const affected = affectedUsers(before, await takeSnapshot(), successors);
    const afters: Actor[] = [];
    for (const id of affected.slice((page - 1) * USERS_A_PREVIEW, page * USERS_A_PREVIEW)) {
      afters.push(...[(await loadSubject(actor, id)) ?? []].flat());
    }
    return { total: affected.length, afters, successors };
  });

  // A loaded actor carries its rights with it, so the records are counted after the locks are released.
  const known = new Map<string, number>();
  const users: Effect["users"] = [];
  for (const after of afters) {
    const current = await loadSubject(actor, after.id ?? "");
    if (!current) continue;
    const difference = await countDifference(actor, [current, followingRecords(after, successors)], known);
    users.push({ ...personOf(after), ...difference });
  }
  return { total, users, page, hasMore: page * USERS_A_PREVIEW < total };
}

async function tryChanges(actor: Actor, changes: AccessChange[]): Promise<Successors> {
  const successors = new Map<string, string>();
  for (const change of changes) {
    if (change.kind !== "deleteCategory") {
      await applyChange(actor, change);
      continue;
    }
    // Rewriting every record only to undo it would be slow. Where they would go is noted instead.
    const plan = await planDeletion(change.id, change);
    await query(
      sql`DELETE FROM switchboard.record_categories WHERE category_id = ANY(${array(plan.doomed, "bigint")})`,
    );
    await dismantle(actor, plan);
    if (!plan.target) continue;
    for (const [gone, next] of successors) if (next === change.id) successors.set(gone, plan.target);
    successors.set(change.id, plan.target);
  }
  return successors;
}

function followingRecords(actor: Actor, successors: Successors): Actor {
  const entries = OPERATIONS.map((operation) => [operation, withPredecessors(actor.categories[operation], successors)]);
  return { ...actor, categories: Object.fromEntries(entries) as Actor["categories"] };
}
