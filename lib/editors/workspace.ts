import type { Actor } from "@/lib/access/actor";
import { entitiesFor, findEntityFor } from "@/lib/access/entities";
import { type Attachment, listAttachments } from "@/lib/attachments/list";
import { attachmentRules, ruleFor } from "@/lib/attachments/rules";
import type { EntityDescription, RecordView } from "@/lib/fields/description";
import { writeFilters } from "@/lib/fields/grid-filter";
import { type FileInfo, listFiles } from "@/lib/files/read";
import { type Entity, fieldOf, type Relation } from "@/lib/model/entity";
import type { EntityRecord } from "@/lib/model/record";
import { getRecords, titleOf } from "@/lib/records/read";
import { describeSources } from "@/lib/sources/section";
import type { SourceDescription } from "@/lib/sources/types";
import { describeEntity } from "./describe";
import { detailOf } from "./field-options";
import { gridPage, viewRecord } from "./grid-page";

export interface RelatedGrid {
  entity: EntityDescription;
  field: string;
  label: string;
  total: { count: number; exact: boolean };
  /** What a new record starts with: this record, and what both refer to, such as a caller's account. */
  values: Record<string, string>;
}

/** A record that the open one refers to. */
export interface Referred {
  entity: string;
  id: string;
  title: string;
  /** The label of the field that refers to it. */
  role: string;
  icon: string | undefined;
  detail: string | undefined;
  isParent: boolean;
}

/** All that a record's page shows. */
export interface Workspace extends RecordView {
  entity: EntityDescription;
  related: RelatedGrid[];
  referred: Referred[];
  files: FileInfo[];
  /** External sources that have records related to this entity's. */
  sources: SourceDescription[];
  /** Absent when nothing can be attached to the entity. */
  attachments?: { items: Attachment[]; accepted: string[]; kinds: Record<string, { singular: string; icon?: string }> };
}

export async function loadWorkspace(actor: Actor, entity: Entity, id: string): Promise<Workspace> {
  const view = await viewRecord(actor, entity, id);
  const [description, related, referred, files, attachments] = await Promise.all([
    describeEntity(actor, entity),
    Promise.all(entity.related.map((relation) => relatedGrid(actor, entity, view.record, relation))),
    referredBy(actor, entity, view),
    listFiles(actor, entity, id),
    attachmentsOf(actor, entity, id),
  ]);
  const sources = describeSources(actor, entity);
  return { ...view, entity: description, related: related.flat(), referred, files, sources, attachments };
}

async function relatedGrid(
  actor: Actor,
  parent: Entity,
  record: EntityRecord,
  { entity: name, field }: Relation,
): Promise<RelatedGrid[]> {
  const entity = findEntityFor(actor, name);
  const link = entity && fieldOf(entity, field);
  if (!entity || !link || (link.hidden && entity.parent?.field !== field)) return [];
  const filter = writeFilters([{ field, operator: "equal", values: [record.id] }]);
  const { total = { count: 0, exact: true } } = await gridPage(actor, entity, { filter, only: "total" });
  const shared = entity.fields.flatMap((each) => {
    const value =
      each.reference && fieldOf(parent, each.name)?.reference === each.reference && record.values[each.name];
    return value && !each.multiple ? [[each.name, String(value)]] : [];
  });
  const twice = parent.related.filter((relation) => relation.entity === name).length > 1;
  const label = twice ? `${entity.label} (${link.label})` : entity.label;
  const values = { ...Object.fromEntries(shared), [field]: record.id };
  return [{ entity: await describeEntity(actor, entity), field, label, total, values }];
}

async function referredBy(actor: Actor, entity: Entity, { record }: RecordView): Promise<Referred[]> {
  const found = entity.fields.map(async ({ name, label, reference }) => {
    const target = reference ? findEntityFor(actor, reference) : undefined;
    const ids = [record.values[name] ?? []].flat().map(String);
    if (!target || ids.length === 0) return [];
    return (await getRecords(actor, target, ids)).map((other) => ({
      entity: target.name,
      id: other.id,
      title: titleOf(target, other),
      role: label,
      icon: target.icon,
      detail: detailOf(target, other),
      isParent: entity.parent?.field === name,
    }));
  });
  return (await Promise.all(found)).flat();
}

async function attachmentsOf(actor: Actor, entity: Entity, id: string): Promise<Workspace["attachments"]> {
  const rules = attachmentRules(actor, entity);
  if (rules.length === 0) return undefined;
  return {
    items: await listAttachments(actor, entity, id),
    accepted: entitiesFor(actor).flatMap((other) => (ruleFor(actor, entity, other) ? other.name : [])),
    kinds: Object.fromEntries(rules.map(({ name, singular, icon }) => [name, { singular, icon }])),
  };
}
