import type { Actor, Named } from "@/lib/access/actor";
import { requireRole } from "@/lib/access/roles";
import { notFound } from "@/lib/errors/app-error";
import { type Grant, readGrants, type Rights, rightsOf } from "./grants";
import { type Choice, choiceOf, type Hierarchy, type Node, pathTo } from "./hierarchy";
import { groupTree, wholeCategoryTree } from "./trees";

/** A grant that reaches a group or a category from further up either tree. */
export interface Source {
  category: Named;
  group: Named;
  rights: Rights;
}

export interface MatrixRow {
  group: Choice;
  /** What is granted to this very group on this very category. */
  own: Rights | null;
  inherited: Source[];
}

export interface GrantMatrix {
  rows: MatrixRow[];
  /** Grants further up that a private category keeps out. */
  blocked: Source[];
}

export interface GroupGrant {
  category: Choice;
  /** The group itself, or the one above it that holds the grant. */
  group: Named;
  rights: Rights;
}

/** Every group with a grant on or above a category, and `extraGroups` too, for someone about to grant them something. */
export async function grantMatrix(actor: Actor, categoryId: string, extraGroups: string[] = []): Promise<GrantMatrix> {
  requireRole(actor, "catalog-admin");
  const [categories, groups] = [await wholeCategoryTree(), await groupTree()];
  const path = pathTo(categories, categoryId);
  if (path.length === 0) throw notFound();
  const reaching = new Set(inheritedPart(path).map(({ id }) => id));
  const grants = await readGrants({ categories: path.map(({ id }) => id) });
  const sources = grants.flatMap((grant) => sourceOf(grant, categories, groups));
  const live = sources.filter(({ category }) => reaching.has(category.id));

  const listed = new Set([...live.map(({ group }) => group.id), ...extraGroups]);
  const rows = [...listed].flatMap((id) => {
    const line = pathTo(groups, id);
    const group = line.at(-1);
    if (!group) return [];
    const held = live.filter((source) => line.some((each) => each.id === source.group.id));
    const own = held.find((source) => source.group.id === id && source.category.id === categoryId);
    return [
      { group: choiceOf(groups, group), own: own?.rights ?? null, inherited: held.filter((each) => each !== own) },
    ];
  });
  return {
    rows: rows.sort((a, b) => fullName(a.group).localeCompare(fullName(b.group), actor.locale)),
    blocked: sources.filter(({ category }) => !reaching.has(category.id)),
  };
}

/** The grants that a group's members hold through it. */
export async function grantsOfGroup(actor: Actor, groupId: string): Promise<GroupGrant[]> {
  requireRole(actor, "catalog-admin");
  const [categories, groups] = [await wholeCategoryTree(), await groupTree()];
  const line = pathTo(groups, groupId);
  if (line.length === 0) throw notFound();
  const grants = (await readGrants({ groups: line.map(({ id }) => id) })).flatMap((grant) => {
    const [category, group] = [categories.nodes.get(grant.category), groups.nodes.get(grant.group)];
    if (!category || !group) return [];
    return [{ category: choiceOf(categories, category), group: named(group), rights: rightsOf(grant) }];
  });
  return grants.sort((a, b) => fullName(a.category).localeCompare(fullName(b.category), actor.locale));
}

/** The end of a path whose grants reach its last category: all of it, or from the last private one on. */
export function inheritedPart(path: Node[]): Node[] {
  return path.slice(
    Math.max(
      0,
      path.findLastIndex((category) => category.private),
    ),
  );
}

export function named({ id, name }: Named): Named {
  return { id, name };
}

function sourceOf(grant: Grant, categories: Hierarchy, groups: Hierarchy): Source[] {
  const [category, group] = [categories.nodes.get(grant.category), groups.nodes.get(grant.group)];
  return category && group ? [{ category: named(category), group: named(group), rights: rightsOf(grant) }] : [];
}

function fullName({ label, description }: Choice): string {
  return description ? `${description} › ${label}` : label;
}
