import type { TreeRow } from "@/lib/catalogs/hierarchy";

/** Puts `node` under `parent`, in front of its sibling `before`, or last. */
export interface Move {
  node: TreeRow;
  parent: TreeRow | null;
  before: string | null;
}

export type Place = "before" | "inside" | "after";

/** The move that puts a node at a place by another row, or undefined when that would be inside itself. */
export function moveTo(rows: readonly TreeRow[], node: TreeRow, target: TreeRow, place: Place): Move | undefined {
  for (let row: TreeRow | null = target; row; row = parentOf(rows, row)) if (row.id === node.id) return undefined;
  if (place === "inside") return { node, parent: target, before: null };
  const others = siblingsOf(rows, target).filter(({ id }) => id !== node.id);
  const next = place === "before" ? target : others[others.indexOf(target) + 1];
  return { node, parent: parentOf(rows, target), before: next?.id ?? null };
}

/** As in an outline: up and down among siblings, right into the sibling above, left out of the parent. */
export function moveByKey(rows: readonly TreeRow[], node: TreeRow, key: string): Move | undefined {
  const siblings = siblingsOf(rows, node);
  const index = siblings.indexOf(node);
  const steps: Record<string, [TreeRow | null | undefined, Place]> = {
    ArrowUp: [siblings[index - 1], "before"],
    ArrowDown: [siblings[index + 1], "after"],
    ArrowRight: [siblings[index - 1], "inside"],
    ArrowLeft: [parentOf(rows, node), "after"],
  };
  const [target, place] = steps[key] ?? [];
  return target && place ? moveTo(rows, node, target, place) : undefined;
}

export function parentOf(rows: readonly TreeRow[], row: TreeRow): TreeRow | null {
  return rows.find(({ id }) => id === row.parent) ?? null;
}

function siblingsOf(rows: readonly TreeRow[], row: TreeRow): TreeRow[] {
  return rows.filter(({ parent }) => parent === row.parent);
}
