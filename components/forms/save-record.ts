import { api, ApiError } from "@/components/ui/api";
import { entityHref, recordHref, recordPath } from "@/lib/fields/addresses";
import type { EntityDescription, FieldDescription, ShownRecord } from "@/lib/fields/description";
import { isEditable, type Values } from "@/lib/fields/field";
import { isSameValue } from "@/lib/fields/parse-value";

/** The body of a save. A change has the version that it was made to, and only the values that differ. */
export interface SaveInput {
  version?: number;
  values: Values;
  geometry?: unknown;
  categories?: string[];
  organizations?: string[];
  team?: string[];
}

/** The record whose related grid a new one is added to. */
export interface Through {
  entity: string;
  id: string;
  field: string;
}

export function sendRecord(
  entity: string,
  id: string | undefined,
  body: SaveInput,
  through?: Through,
): Promise<ShownRecord> {
  if (id !== undefined) return api(recordHref(entity, id), { method: "PATCH", body });
  if (!through) return api(entityHref(entity), { body });
  return api(recordPath(through.entity, through.id, "related", entity), { query: { field: through.field }, body });
}

/** The record as it is now, when a save was refused because someone else had changed it. */
export function newerRecord(error: unknown): ShownRecord | undefined {
  return error instanceof ApiError && error.code === "conflict"
    ? (error.details?.current as ShownRecord | undefined)
    : undefined;
}

/** The fields that a person can have changed between two versions. Time stamps and other formulas are not among them. */
export function changedFields(entity: EntityDescription, base: ShownRecord, current: ShownRecord): FieldDescription[] {
  return entity.fields.filter(
    (field) =>
      isEditable(field, base.values) && !isSameValue(field, base.values[field.name], current.values[field.name]),
  );
}

export function hasMoved(base: ShownRecord, current: ShownRecord): boolean {
  return JSON.stringify(base.geometry) !== JSON.stringify(current.geometry);
}
