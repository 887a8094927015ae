import { z } from "zod";
import type { Actor } from "@/lib/access/actor";
import { requireRole } from "@/lib/access/roles";
import { addMember, deleteGroup, removeMember, updateGroup } from "@/lib/directory/groups";
import { changeDirectory } from "@/lib/directory/lock";
import { parseInput } from "@/lib/errors/parse-input";
import { categoryChangeShape, changingCatalogs, updateCategory } from "./categories";
import { deleteCategory, deletionShape } from "./delete-category";
import { rightsShape, setGrant } from "./grants";

const id = z.string();

export const changesShape = z
  .array(
    z.discriminatedUnion("kind", [
      rightsShape.extend({ kind: z.literal("grant"), category: id, group: id }),
      categoryChangeShape.extend({ kind: z.literal("updateCategory"), id }),
      deletionShape.extend({ kind: z.literal("deleteCategory"), id }),
      z.strictObject({ kind: z.literal("moveGroup"), id, parent: id.nullable() }),
      z.strictObject({ kind: z.literal("deleteGroup"), id }),
      z.strictObject({ kind: z.enum(["addMember", "removeMember"]), group: id, user: id }),
    ]),
  )
  .min(1)
  .max(1000);

/** Anything that a catalog administrator can do to change who sees what. */
export type AccessChange = z.input<typeof changesShape>[number];

/** Makes the changes in order, all or none. */
export async function applyChanges(actor: Actor, input: AccessChange[]): Promise<void> {
  requireRole(actor, "catalog-admin");
  const changes = parseInput(changesShape, input);
  await changingAccess(async () => {
    for (const change of changes) await applyChange(actor, change);
  });
}

/** Takes both locks first, always in one order, so that two mixed lists of changes cannot wait for each other. */
export function changingAccess<T>(work: () => Promise<T>): Promise<T> {
  return changingCatalogs(() => changeDirectory(work));
}

export function applyChange(actor: Actor, change: AccessChange): Promise<unknown> {
  switch (change.kind) {
    case "grant": {
      const { kind: _, category, group, ...rights } = change;
      return setGrant(actor, category, group, rights);
    }
    case "updateCategory": {
      const { kind: _, id: category, ...settings } = change;
      return updateCategory(actor, category, settings);
    }
    case "deleteCategory":
      return deleteCategory(actor, change.id, { contents: change.contents, target: change.target });
    case "moveGroup":
      return updateGroup(actor, change.id, { parent: change.parent });
    case "deleteGroup":
      return deleteGroup(actor, change.id);
    case "addMember":
      return addMember(actor, change.group, change.user);
    case "removeMember":
      return removeMember(actor, change.group, change.user);
  }
}
