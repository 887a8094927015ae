/** A category or a group. */
export interface Node {
  id: string;
  name: string;
  parent: string | null;
  private?: boolean;
}

export interface Hierarchy {
  nodes: ReadonlyMap<string, Node>;
  /** In display order. The top level is under `null`. */
  children: ReadonlyMap<string | null, readonly Node[]>;
}

/** One line of a tree on screen. */
export interface TreeRow extends Node {
  /** 0 at the top level. */
  depth: number;
  childCount: number;
  open: boolean;
  count?: number;
  /** False when `count` is a lower bound. */
  exact?: boolean;
}

/** What a picker offers. */
export interface Choice {
  value: string;
  label: string;
  description?: string;
}

export const MOST_ROWS_A_LEVEL = 1000;
export const MOST_CHOICES = 50;

export function hierarchyOf(nodes: readonly Node[]): Hierarchy {
  const children = new Map<string | null, Node[]>();
  for (const node of nodes) {
    const siblings = children.get(node.parent);
    if (siblings) siblings.push(node);
    else children.set(node.parent, [node]);
  }
  return { nodes: new Map(nodes.map((node) => [node.id, node])), children };
}

/** From the top level down to the node itself. Empty for an unknown id. */
export function pathTo({ nodes }: Hierarchy, id: string | null | undefined): Node[] {
  const path: Node[] = [];
  let node = nodes.get(id ?? "");
  for (; node && path.length < nodes.size; node = nodes.get(node.parent ?? "")) path.push(node);
  return path.reverse();
}

/** The ids of the node and of everything below it. */
export function branchOf({ children }: Hierarchy, id: string): string[] {
  const branch = new Set([id]);
  for (const each of branch) for (const child of children.get(each) ?? []) branch.add(child.id);
  return [...branch];
}

/** The top level and the children of every open node, in reading order. */
export function unfold({ children }: Hierarchy, open: readonly string[], selected?: string): TreeRow[] {
  const opened = new Set(open);
  const level = (parent: string | null, depth: number): TreeRow[] =>
    (children.get(parent) ?? [])
      .filter(({ id }, index) => index < MOST_ROWS_A_LEVEL || opened.has(id) || id === selected)
      .flatMap((node) => {
        const childCount = children.get(node.id)?.length ?? 0;
        const row = { ...node, depth, childCount, open: childCount > 0 && opened.has(node.id) };
        return [row, ...(row.open ? level(node.id, depth + 1) : [])];
      });
  return level(null, 0);
}

/** A node's name, with the way to it as a second line. */
export function choiceOf(hierarchy: Hierarchy, node: Node): Choice {
  const above = pathTo(hierarchy, node.parent).map(({ name }) => name);
  return { value: node.id, label: node.name, description: above.join(" › ") || undefined };
}

/** Nodes whose name contains the text: those that start with it first, and otherwise in the tree's order. */
export function findChoices(hierarchy: Hierarchy, text: string, usable = (_id: string) => true): Choice[] {
  const wanted = fold(text.trim());
  const starting: Node[] = [];
  const containing: Node[] = [];
  const stack = (hierarchy.children.get(null) ?? []).toReversed();
  for (let node = stack.pop(); node && starting.length < MOST_CHOICES; node = stack.pop()) {
    const at = usable(node.id) ? fold(node.name).indexOf(wanted) : -1;
    if (at >= 0) (at === 0 ? starting : containing).push(node);
    for (const child of hierarchy.children.get(node.id)?.toReversed() ?? []) stack.push(child);
  }
  return [...starting, ...containing].slice(0, MOST_CHOICES).map((node) => choiceOf(hierarchy, node));
}

function fold(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}
