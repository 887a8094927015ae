import type { Actor } from "@/lib/access/actor";
import { findEntityFor } from "@/lib/access/entities";
import { requireRole } from "@/lib/access/roles";
import { relinkRecords } from "@/lib/catalogs/change-links";
import { invalid } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";
import type { Entity } from "@/lib/model/entity";
import type { Cause } from "@/lib/model/record";
import { normalId } from "@/lib/model/value-sql";
import { getRecords } from "@/lib/records/read";
import { onPositions } from "./isolate";
import { type LinkNames, linkNamesFor } from "./link-names";
import { partSlot } from "./record-slots";
import { rowProblem } from "./refusal";
import type { ImportTarget, ReadyRow, WrittenRow } from "./target";

export const ASSIGNMENTS = "category-assignments";

interface Assignment {
  position: number;
  entity: Entity;
  id: string;
  categories: string[];
}

/** Each row puts one record of any entity into a category, and leaves it in those that it has. */
export function assignmentTarget(actor: Actor, cause: Cause): ImportTarget {
  requireRole(actor, "catalog-admin");
  const names = linkNamesFor(actor);
  return {
    name: ASSIGNMENTS,
    slots: [
      { ...partSlot(actor, "entity", "text"), required: true, synonyms: ["table", "type"] },
      { ...partSlot(actor, "record", "text"), required: true, aliases: ["id", "record id"] },
      { ...partSlot(actor, "category", "names"), required: true, aliases: ["categories", "category id"] },
    ],
    async write(rows) {
      const categories = await names("categories");
      const assignments = rows.map((row, position) => readAssignment(actor, categories, row, position));
      const written: WrittenRow[] = [];
      for (const group of groupsOf(assignments)) await assign(actor, group, cause, written);
      return written;
    },
  };
}

function readAssignment(actor: Actor, names: LinkNames, { values }: ReadyRow, position: number): Assignment {
  const empty = ["entity", "record", "category"].find((slot) => values[slot] == null);
  if (empty) throw invalid({ [empty]: msg("fields.required") }, { position });
  const name = String(values.entity).trim();
  const entity = findEntityFor(actor, name) ?? findEntityFor(actor, name.toLowerCase());
  if (!entity) throw rowProblem(position, "entity", "noEntity");
  const categories = (values.category as string[]).flatMap((text) => {
    const found = names.find(text);
    if (found.problem !== undefined) throw invalid({ category: found.problem }, { position });
    return found.ids;
  });
  return { position, entity, id: normalId(entity, String(values.record).trim()) ?? "", categories };
}

/** Rows of one entity and the same categories are one write. */
function groupsOf(assignments: Assignment[]): Assignment[][] {
  const groups = new Map<string, Assignment[]>();
  for (const assignment of assignments) {
    const key = `${assignment.entity.name} ${assignment.categories.join()}`;
    groups.set(key, [...(groups.get(key) ?? []), assignment]);
  }
  return [...groups.values()];
}

async function assign(actor: Actor, group: Assignment[], cause: Cause, written: WrittenRow[]): Promise<void> {
  const { entity, categories } = group[0] as Assignment;
  const records = await getRecords(
    actor,
    entity,
    group.map(({ id }) => id),
  );
  const stored = new Map(records.map((record) => [record.id, record.categories]));
  const changing = group.filter(({ id, position }) => {
    const before = stored.get(id);
    if (!before) throw rowProblem(position, "record", "noRecord");
    const isNew = categories.some((category) => !before.includes(category));
    stored.set(id, [...before, ...categories]);
    written[position] = { id, outcome: isNew ? "updated" : "unchanged" };
    return isNew;
  });
  await onPositions(
    changing.map(({ position }) => position),
    () =>
      relinkRecords(
        actor,
        entity,
        changing.map(({ id }) => id),
        { categories: { add: categories } },
        { cause },
      ),
  );
}
