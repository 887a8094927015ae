import type { LinkKind } from "@/lib/access/predicate";
import type { LinkDifferences } from "@/lib/catalogs/change-links";
import type { Choice } from "@/lib/catalogs/hierarchy";
import type { ChosenLinks, LinksView } from "@/lib/catalogs/record-links";

/** The part of a new record's body that holds its links. */
export function linkIds({ editable }: LinksView, chosen: ChosenLinks): Partial<Record<LinkKind, string[]>> {
  return Object.fromEntries(editable.map((kind) => [kind, valuesOf(chosen[kind])]));
}

/** What was added to and taken from a record's links. */
export function linkDifferences({ editable, chosen: before }: LinksView, after: ChosenLinks): LinkDifferences {
  const only = (one: Choice[], other: Choice[]): string[] =>
    valuesOf(one).filter((id) => !valuesOf(other).includes(id));
  return Object.fromEntries(
    editable.map((kind) => [kind, { add: only(after[kind], before[kind]), remove: only(before[kind], after[kind]) }]),
  );
}

export function valuesOf(choices: readonly Choice[]): string[] {
  return choices.map(({ value }) => value);
}
