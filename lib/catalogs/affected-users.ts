import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import { OPERATIONS } from "@/lib/access/actor";
import { cascadeGrants } from "@/lib/access/cascade";
import { readGrants } from "./grants";
import { pathTo } from "./hierarchy";
import { groupTree, wholeCategoryTree } from "./trees";

// Loading ten thousand users' rights twice would take half a minute. This finds the users whom a change touches with
// one bit per category and operation. What each of them gains or loses is then asked of the real predicate.

export interface AccessSnapshot {
  /** For each group, itself and the groups above it. */
  lines: Map<string, string[]>;
  /** For each group, the categories that its own grants reach, by operation. */
  reach: Map<string, string[][]>;
  /** Enabled users, by name. */
  users: { id: string; groups: string[]; unrestricted: boolean }[];
}

/** For each deleted category, the category that took over its records. */
export type Successors = ReadonlyMap<string, string>;

export async function takeSnapshot(): Promise<AccessSnapshot> {
  const [categories, groups, grants] = [await wholeCategoryTree(), await groupTree(), await readGrants()];
  const users = await query<AccessSnapshot["users"][number]>(sql`
    SELECT u.id, array_remove(array_agg(m.group_id::text), NULL) AS groups,
      u.roles && ARRAY['admin', 'catalog-admin'] AS unrestricted
    FROM switchboard.users u LEFT JOIN switchboard.memberships m ON m.user_id = u.id
    WHERE NOT u.disabled GROUP BY u.id ORDER BY lower(coalesce(u.display_name, u.name)), u.id`);
  const heirs = new Map(
    [...categories.children].map(([id, children]) => [
      id ?? "",
      children.filter((child) => !child.private).map((child) => child.id),
    ]),
  );
  const held = new Map<string, typeof grants>();
  for (const grant of grants) held.set(grant.group, [...(held.get(grant.group) ?? []), grant]);
  // Each operation cascades alone here, because the right to read may come from another of the user's groups.
  const reachOf = (own: typeof grants): string[][] =>
    OPERATIONS.map((operation) => {
      const giving = own.filter((grant) => grant[operation]);
      return cascadeGrants(
        giving.map(({ category }) => ({ ...READ_ONLY, category })),
        heirs,
      ).read;
    });
  return {
    lines: new Map([...groups.nodes.keys()].map((id) => [id, pathTo(groups, id).map((group) => group.id)])),
    reach: new Map([...held].map(([group, own]) => [group, reachOf(own)])),
    users,
  };
}

/** The users whose groups or whose rights on any category differ, by name. */
export function affectedUsers(before: AccessSnapshot, after: AccessSnapshot, successors: Successors): string[] {
  const bits = new Map<string, number>();
  const was = rightsReader(before, bits, new Map());
  const now = rightsReader(after, bits, successors);
  const earlier = new Map(before.users.map((user) => [user.id, user.groups]));
  return after.users
    .filter(({ id, groups, unrestricted }) => {
      const [old, current] = [was(earlier.get(id) ?? []), now(groups)];
      if (old.groups !== current.groups) return true;
      return !unrestricted && old.masks.some((mask, operation) => mask !== current.masks[operation]);
    })
    .map(({ id }) => id);
}

/** Adds the deleted categories whose records are now in one of these. */
export function withPredecessors(categories: string[], successors: Successors): string[] {
  return [...categories, ...[...successors].filter(([, next]) => categories.includes(next)).map(([gone]) => gone)];
}

const READ_ONLY = { read: true, create: false, update: false, delete: false };

function rightsReader(
  { lines, reach }: AccessSnapshot,
  bits: Map<string, number>,
  successors: Successors,
): (groups: string[]) => { groups: string; masks: bigint[] } {
  const masks = new Map(
    [...reach].map(([group, lists]) => [group, lists.map((list) => maskOf(withPredecessors(list, successors), bits))]),
  );
  return (direct) => {
    const held = [...new Set(direct.flatMap((group) => lines.get(group) ?? []))].sort();
    const [read = 0n, ...writes] = OPERATIONS.map((_, operation) =>
      held.reduce((mask, group) => mask | (masks.get(group)?.[operation] ?? 0n), 0n),
    );
    return { groups: held.join(), masks: [read, ...writes.map((mask) => mask & read)] };
  };
}

function maskOf(categories: string[], bits: Map<string, number>): bigint {
  for (const id of categories) if (!bits.has(id)) bits.set(id, bits.size);
  const bytes = Buffer.alloc((bits.size >> 3) + 1);
  for (const id of categories) {
    const bit = bits.get(id) ?? 0;
    bytes[bit >> 3] = (bytes[bit >> 3] ?? 0) | (1 << (bit & 7));
  }
  return BigInt(`0x${bytes.reverse().toString("hex")}`);
}
