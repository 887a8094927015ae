import { z } from "zod";
import type { Actor } from "@/lib/access/actor";
import { entitiesFor } from "@/lib/access/entities";
import { hasRole } from "@/lib/access/roles";
import { translateLabel } from "@/lib/config/labels";
import { defineSection, readSection } from "@/lib/config/section";
import { nameShape, oneOrMany, rolesShape, textShape } from "@/lib/config/shapes";
import type { Entity } from "@/lib/model/entity";
import { checkEntity } from "@/lib/model/model";

export const EDITOR_TYPES = ["entity", "related", "table"] as const;
export type EditorType = (typeof EDITOR_TYPES)[number];

export const restrictionShape = z.object({
  entity: z.string().optional().describe("Only the editors that are related to this entity."),
  type: z.enum(EDITOR_TYPES).optional(),
  list: oneOrMany(z.string())
    .transform((names) => names.flatMap((name) => name.split(",")))
    .optional()
    .describe("Only these entities, in this order, published or not."),
});

export type Restriction = z.output<typeof restrictionShape>;

/** Named restrictions of the editor picker. */
export const pickersSection = defineSection(
  "pickers",
  z.record(nameShape, z.strictObject({ label: textShape, roles: rolesShape.optional(), ...restrictionShape.shape })),
  (pickers, report) => {
    for (const [name, { entity, list = [] }] of Object.entries(pickers)) {
      if (entity) checkEntity(entity, report.at(name, "entity"));
      list.forEach((each, at) => checkEntity(each, report.at(name, "list", at)));
    }
  },
);

export interface Editor {
  name: string;
  label: string;
  description: string | undefined;
  icon: string | undefined;
  type: EditorType;
}

/** The entities that the actor may open and that meet every part of the restriction. */
export function listEditors(actor: Actor, { entity: owner, type, list }: Restriction = {}): Editor[] {
  const all = entitiesFor(actor);
  const related = all.find(({ name }) => name === owner)?.related ?? [];
  const offered = list
    ? [...new Set(list)].flatMap((name) => all.filter((entity) => entity.name === name))
    : all.filter(({ published }) => published).sort((a, b) => a.label.localeCompare(b.label, actor.locale));
  return offered
    .filter(({ name }) => !owner || related.some((relation) => relation.entity === name))
    .map((entity) => ({
      name: entity.name,
      label: entity.label,
      description: entity.description,
      icon: entity.icon,
      type: typeOf(entity),
    }))
    .filter((editor) => !type || editor.type === type);
}

export function listPickers(actor: Actor): (Restriction & { name: string; label: string })[] {
  return Object.entries(readSection(pickersSection))
    .filter(([, { roles }]) => !roles || hasRole(actor, ...roles))
    .map(([name, { label, roles, ...restriction }]) => ({
      ...restriction,
      name,
      label: translateLabel(label, actor.locale),
    }));
}

function typeOf({ parent, related, geometry, navigation, visibility }: Entity): EditorType {
  if (parent) return "related";
  return related.length > 0 || geometry || navigation || visibility.categories ? "entity" : "table";
}
