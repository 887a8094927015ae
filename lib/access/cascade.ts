import { type Operation, OPERATIONS } from "./actor";

/** For each category, the children that inherit its grants: all but the private ones. */
export type Heirs = ReadonlyMap<string, readonly string[]>;

export type HeldGrant = { category: string } & Record<Operation, boolean>;

/** The categories that grants reach, by operation. Grants only add up, and writing needs reading too. */
export function cascadeGrants(grants: readonly HeldGrant[], heirs: Heirs): Record<Operation, string[]> {
  const reach = (operation: Operation): Set<string> => {
    const reached = new Set(grants.filter((grant) => grant[operation]).map((grant) => grant.category));
    // A set's iterator also visits what is added on the way.
    for (const category of reached) for (const heir of heirs.get(category) ?? []) reached.add(heir);
    return reached;
  };
  const readable = reach("read");
  const entries = OPERATIONS.map((operation) => [
    operation,
    operation === "read" ? [...readable] : [...reach(operation)].filter((category) => readable.has(category)),
  ]);
  return Object.fromEntries(entries) as Record<Operation, string[]>;
}
