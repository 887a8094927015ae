import { type Operation, OPERATIONS } from "./actor";

/** For each category, the children that inherit its grants: all but the private ones. */
export type Heirs = ReadonlyMap<string, readonly string[]>;

export type HeldGrant = { category: string } & Record<Operation, boolean>;

/** The same tree with its categories numbered, which is many times quicker to walk for every request. */
interface NumberedTree {
  ids: string[];
  numbers: Map<string, number>;
  heirs: number[][];
}

const BITS: Record<Operation, number> = { read: 1, create: 2, update: 4, delete: 8 };
const numberedTrees = new WeakMap<Heirs, NumberedTree>();

/** The categories that grants reach, by operation. Grants only add up, and writing needs reading too. */
export function cascadeGrants(grants: readonly HeldGrant[], heirs: Heirs): Record<Operation, string[]> {
  const tree = numberedTrees.get(heirs) ?? numberTree(heirs);
  const starts = grants.map((grant) => numberOf(tree, grant.category));
  // A bit for each operation.
  const rights = new Uint8Array(tree.ids.length);
  const reached: number[] = [];
  grants.forEach((grant, at) => {
    const granted = bitsOf(grant);
    const waiting = [starts[at] as number];
    for (let category = waiting.pop(); category !== undefined; category = waiting.pop()) {
      const held = rights[category] as number;
      if ((held | granted) === held) continue;
      if (held === 0) reached.push(category);
      rights[category] = held | granted;
      for (const heir of tree.heirs[category] as number[]) waiting.push(heir);
    }
  });
  const entries = OPERATIONS.map((operation) => {
    const needed = BITS.read | BITS[operation];
    const allowing = reached.filter((category) => ((rights[category] as number) & needed) === needed);
    return [operation, allowing.map((category) => tree.ids[category])];
  });
  return Object.fromEntries(entries) as Record<Operation, string[]>;
}

function bitsOf(grant: HeldGrant): number {
  return (
    +grant.read * BITS.read + +grant.create * BITS.create + +grant.update * BITS.update + +grant.delete * BITS.delete
  );
}

function numberTree(heirs: Heirs): NumberedTree {
  const tree: NumberedTree = { ids: [], numbers: new Map(), heirs: [] };
  for (const [parent, children] of heirs) {
    const numbered = children.map((child) => numberOf(tree, child));
    tree.heirs[numberOf(tree, parent)] = numbered;
  }
  numberedTrees.set(heirs, tree);
  return tree;
}

/** A category with neither heirs nor a parent to inherit from is numbered when a grant first names it. */
function numberOf({ ids, numbers, heirs }: NumberedTree, id: string): number {
  if (!numbers.has(id)) {
    numbers.set(id, ids.push(id) - 1);
    heirs.push([]);
  }
  return numbers.get(id) as number;
}
