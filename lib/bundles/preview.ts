import type { Actor } from "@/lib/access/actor";
import { appendView } from "@/lib/audit/append";
import { notFound } from "@/lib/errors/app-error";
import type { Field } from "@/lib/fields/field";
import { type Entity, shownFields } from "@/lib/model/entity";
import type { RecordPreview, ShownField } from "./profile-types";
import { readRecords } from "./read-records";
import { sourceNamed, sourcesFor } from "./source";

/** A hit's whole record, in the form in which a device keeps it. It counts as a view. */
export async function previewRecord(actor: Actor, index: string, id: string): Promise<RecordPreview> {
  const source = sourceNamed(sourcesFor(actor), index);
  const [record] = await readRecords(source, [id]);
  if (!record) throw notFound();
  await appendView(actor, source.entity, record);
  return { record, fields: previewedFields(source.entity).map(describeField) };
}

/** The title is the preview's heading, and files have a place of their own. */
export function previewedFields(entity: Entity): Field[] {
  return shownFields(entity).filter(
    ({ name, control }) => name !== entity.title && control !== "file" && control !== "image",
  );
}

/** Only what showing a value takes. A field's SQL and defaults stay on the server. */
export function describeField({ name, label, type, control, options }: Field): ShownField {
  return { name, label, type, control, options };
}
