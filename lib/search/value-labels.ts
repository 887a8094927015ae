import type { Actor } from "@/lib/access/actor";
import type { Field } from "@/lib/fields/field";
import type { Entity } from "@/lib/model/entity";
import { labelsFor } from "@/lib/options/labels";

/** What to show for each of a field's values. A record that the actor may not see has no name. */
export async function valueLabels(
  actor: Actor,
  entity: Entity,
  field: Field,
  values: string[],
): Promise<Map<string, string | undefined>> {
  const names = new Map(Object.entries((await labelsFor(actor, entity, [{ [field.name]: values }]))[field.name] ?? {}));
  const labelOf = (value: string): string | undefined =>
    names.get(value) ??
    field.options?.find((option) => option.value === value)?.label ??
    (field.reference ? undefined : value);
  return new Map(values.map((value) => [value, labelOf(value)]));
}
