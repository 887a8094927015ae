import type { Operation } from "@/lib/access/actor";
import type { Rights } from "@/lib/catalogs/grants";

export const RIGHTS: readonly Operation[] = ["read", "create", "update", "delete"];
export const NO_RIGHTS: Rights = { read: false, create: false, update: false, delete: false };

/** Writing is useless without reading, so ticking a write ticks Read too, and clearing Read clears the writes. */
export function withRight(rights: Rights, right: Operation, granted: boolean, inheritsRead: boolean): Rights {
  if (inheritsRead) return { ...rights, [right]: granted };
  if (right === "read" && !granted) return NO_RIGHTS;
  return { ...rights, read: rights.read || granted, [right]: granted };
}

export function areSameRights(one: Rights, other: Rights): boolean {
  return RIGHTS.every((right) => one[right] === other[right]);
}
