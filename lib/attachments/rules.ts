import { z } from "zod";
import type { Actor } from "@/lib/access/actor";
import { findEntityFor } from "@/lib/access/entities";
import { defineSection, readSection } from "@/lib/config/section";
import { nameShape, oneOrMany } from "@/lib/config/shapes";
import type { Entity } from "@/lib/model/entity";
import { checkEntity, currentModel } from "@/lib/model/model";

/** For each entity, those whose records can be attached to it. */
export const attachmentsSection = defineSection(
  "attachments",
  z.record(nameShape, oneOrMany(z.string())),
  (rules, report) => {
    for (const [host, targets] of Object.entries(rules)) {
      checkEntity(host, report.at(host));
      targets.forEach((target, at) => checkEntity(target, report.at(host, at)));
    }
  },
);

/** The entities that the actor may open and whose records can be attached to this one's. */
export function attachmentRules(actor: Actor, host: Entity): Entity[] {
  const rules = readSection(attachmentsSection);
  const ruled = lineage(host).find((name) => Object.hasOwn(rules, name));
  return (ruled ? (rules[ruled] ?? []) : []).flatMap((name) => findEntityFor(actor, name) ?? []);
}

/** The entity under which a record of `target` is attached: its own, or one that it extends. */
export function ruleFor(actor: Actor, host: Entity, target: Entity): Entity | undefined {
  const rules = attachmentRules(actor, host);
  return lineage(target).flatMap((name) =>
    rules.filter((rule) => rule.name === name && rule.tableId === target.tableId),
  )[0];
}

function lineage(entity: Entity): string[] {
  const names = [entity.name];
  for (let base = entity.base; base && !names.includes(base); base = currentModel().entities.get(base)?.base)
    names.push(base);
  return names;
}
