import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import { OPERATIONS } from "@/lib/access/actor";
import { cascadeGrants, type Heirs } from "@/lib/access/cascade";
import { readGrants } from "./grants";
import { type Hierarchy, pathTo } from "./hierarchy";
import { groupTree, wholeCategoryTree } from "./trees";

// Loading ten thousand users' rights twice would take half a minute. This finds the users whom a change touches with
// one bit per category and operation. What each of them gains or loses is then asked of the real predicate.

export interface AccessSnapshot {
  heirs: Heirs;
  groups: Hierarchy;
  grants: Awaited<ReturnType<typeof readGrants>>;
  /** Enabled users, by name. */
  users: { id: string; groups: string[]; unrestricted: boolean }[];
}

/** For each deleted category, the category that took over its records. */
export type Successors = ReadonlyMap<string, string>;

/** What being in one group gives. */
interface Holding {
  /** The group itself and those above it. */
  line: string[];
  /** The categories that their grants reach, by operation. */
  masks: bigint[];
}

const READ_ONLY = { read: true, create: false, update: false, delete: false };

export async function takeSnapshot(): Promise<AccessSnapshot> {
  const [categories, groups, grants] = [await wholeCategoryTree(), await groupTree(), await readGrants()];
  const users = await query<AccessSnapshot["users"][number]>(sql`
    SELECT u.id, array_remove(array_agg(m.group_id::text ORDER BY m.group_id), NULL) AS groups,
      u.roles && ARRAY['admin', 'catalog-admin'] AS unrestricted
    FROM switchboard.users u LEFT JOIN switchboard.memberships m ON m.user_id = u.id
    WHERE NOT u.disabled GROUP BY u.id ORDER BY lower(coalesce(u.display_name, u.name)), u.id`);
  const heirs = new Map(
    [...categories.children].map(([id, children]) => [
      id ?? "",
      children.filter((child) => !child.private).map((child) => child.id),
    ]),
  );
  return { heirs, groups, grants, users };
}

/** The users whose groups or whose rights on any category differ, by name. */
export function affectedUsers(before: AccessSnapshot, after: AccessSnapshot, successors: Successors): string[] {
  const bits = new Map<string, bigint>();
  const [was, now] = [holdings(before, bits, new Map()), holdings(after, bits, successors)];
  const steady = new Set([...now].flatMap(([group, holding]) => (isSame(holding, was.get(group)) ? group : [])));
  const earlier = new Map(before.users.map((user) => [user.id, user.groups]));
  return after.users
    .filter(({ id, groups, unrestricted }) => {
      const oldGroups = earlier.get(id) ?? [];
      if (oldGroups.join() === groups.join() && groups.every((group) => steady.has(group))) return false;
      const old = oldGroups.flatMap((group) => was.get(group) ?? []);
      const current = groups.flatMap((group) => now.get(group) ?? []);
      if (groupsOf(old) !== groupsOf(current)) return true;
      return (
        !unrestricted && OPERATIONS.some((_, operation) => reachOf(old, operation) !== reachOf(current, operation))
      );
    })
    .map(({ id }) => id);
}

/** Adds the deleted categories whose records are now in one of these. */
export function withPredecessors(categories: string[], successors: Successors): string[] {
  return [...categories, ...[...successors].filter(([, next]) => categories.includes(next)).map(([gone]) => gone)];
}

/** Each operation cascades alone here, because the right to read may come from another of a user's groups. */
function holdings(
  { heirs, groups, grants }: AccessSnapshot,
  bits: Map<string, bigint>,
  successors: Successors,
): Map<string, Holding> {
  const branches = new Map<string, bigint>();
  const own = new Map<string, bigint[]>();
  for (const grant of grants) {
    const { category, group } = grant;
    const branch =
      branches.get(category) ??
      maskOf(withPredecessors(cascadeGrants([{ ...READ_ONLY, category }], heirs).read, successors), bits);
    branches.set(category, branch);
    const masks = own.get(group) ?? [];
    own.set(
      group,
      OPERATIONS.map((operation, at) => (masks[at] ?? 0n) | (grant[operation] ? branch : 0n)),
    );
  }
  return new Map(
    [...groups.nodes.keys()].map((id) => {
      const line = pathTo(groups, id).map((group) => group.id);
      return [id, { line, masks: OPERATIONS.map((_, at) => union(line.map((group) => own.get(group)?.[at]))) }];
    }),
  );
}

function isSame(one: Holding, other: Holding | undefined): boolean {
  return one.line.join() === other?.line.join() && one.masks.every((mask, at) => mask === other.masks[at]);
}

function groupsOf(held: Holding[]): string {
  return [...new Set(held.flatMap(({ line }) => line))].sort().join();
}

/** Writing needs reading too, which is the first operation. */
function reachOf(held: Holding[], operation: number): bigint {
  const granted = union(held.map(({ masks }) => masks[operation]));
  return operation === 0 ? granted : granted & reachOf(held, 0);
}

function maskOf(categories: string[], bits: Map<string, bigint>): bigint {
  for (const id of categories) if (!bits.has(id)) bits.set(id, 1n << BigInt(bits.size));
  return union(categories.map((id) => bits.get(id)));
}

function union(masks: (bigint | undefined)[]): bigint {
  return masks.reduce<bigint>((all, mask) => (mask ? all | mask : all), 0n);
}
