import type { Actor } from "@/lib/access/actor";
import { entityFor } from "@/lib/access/entities";
import { notFound } from "@/lib/errors/app-error";
import type { Entity } from "@/lib/model/entity";
import type { EntityRecord } from "@/lib/model/record";
import { createRecord } from "@/lib/records/create";
import type { RecordInput } from "@/lib/records/input";
import { getRecord } from "@/lib/records/read";

/** Creates a record in one of another's related grids. */
export async function createRelated(
  actor: Actor,
  parent: Entity,
  parentId: string,
  wanted: { entity: string; field?: string },
  input: RecordInput,
): Promise<EntityRecord> {
  const relation = parent.related.find(
    ({ entity, field }) => entity === wanted.entity && field === (wanted.field ?? field),
  );
  if (!relation) throw notFound();
  const { id } = await getRecord(actor, parent, parentId);
  return createRecord(actor, entityFor(actor, relation.entity), input, { through: { field: relation.field, id } });
}
