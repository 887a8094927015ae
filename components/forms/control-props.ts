import type { EntityDescription, FieldDescription, Labels } from "@/lib/fields/description";
import type { Values } from "@/lib/fields/field";
import type { Typed } from "@/lib/fields/typed";

export interface ControlProps {
  entity: EntityDescription;
  field: FieldDescription;
  value: Typed;
  onChange: (value: Typed) => void;
  /** The record's values as they stand in the form, which a cascading list depends on. */
  values: Values;
  /** What the field holds in the database. It stays among the choices. */
  stored?: Values[string];
  labels: Labels;
  onLabels: (labels: Labels) => void;
}
