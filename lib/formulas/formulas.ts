import { randomUUID } from "node:crypto";
import type { Actor } from "@/lib/access/actor";
import { expandTemplate, userLookup } from "@/lib/access/attributes";
import { type Field, type FieldValue, type Formula, formulaIn, type Scalar, valuesOf } from "@/lib/fields/field";
import { presentFor } from "@/lib/fields/local-time";
import { parseValue } from "@/lib/fields/parse-value";
import type { Measures } from "@/lib/geometry/prepare";
import type { Entity } from "@/lib/model/entity";

export interface FormulaContext {
  actor: Actor;
  entity: Entity;
  operation: "create" | "update" | "delete";
  id?: string;
  parentId?: string;
  measures?: Measures;
}

/** `auto()` is the database's, and `nextval()` needs it: see numbering.ts. */
const FORMULA_VALUES: Record<Formula, (context: FormulaContext, field: Field) => Scalar | null | undefined> = {
  entity: ({ entity }) => entity.base ?? entity.name,
  entitykey: ({ parentId }) => parentId,
  userid: ({ actor }) => actor.name,
  ip: ({ actor }) => actor.address ?? null,
  datetime: (_, field) => presentFor(field),
  operation: ({ operation }) => operation,
  id: ({ id }) => id,
  guid: () => randomUUID(),
  geometry: ({ measures }) => measures?.geometry,
  count: ({ measures }) => measures?.count,
  area: ({ measures }) => measures?.area,
  length: ({ measures }) => measures?.length,
  auto: () => undefined,
  nextval: () => undefined,
};

/** The value of a formula or of a constant with `${user.x}`, fitted to a field. Undefined: nothing to write. */
export function evaluate(source: Scalar | Scalar[], field: Field, context: FormulaContext): FieldValue | undefined {
  const formula = formulaIn(source);
  const value = formula ? FORMULA_VALUES[formula](context, field) : expand(source, field, context.actor);
  if (value === undefined) return undefined;
  const places = field.type === "integer" || field.type === "bigint" ? 0 : field.decimals;
  const parsed = parseValue(
    field,
    formula && typeof value === "number" && places !== undefined ? value.toFixed(places) : value,
  );
  return parsed.problem ? undefined : parsed.value;
}

/** What a new record's fields start with, for its form and for values that a request leaves out. */
export function defaultValues(actor: Actor, entity: Entity): Record<string, FieldValue> {
  const context = { actor, entity, operation: "create" as const };
  const valueFrom = (source: Scalar | Scalar[] | undefined, field: Field): FieldValue | undefined =>
    source === undefined ? undefined : evaluate(source, field, context);
  return valuesOf(entity.fields, (field) => {
    const isOwner = field.name === entity.visibility.owner;
    // The operator is no user, and so owns nothing.
    if (field.computed || field.generated || (isOwner && actor.id === null)) return undefined;
    const required = valueFrom(field === entity.key ? undefined : demanded(entity, field), field);
    return required === undefined ? valueFrom(field.default ?? (isOwner ? "userid()" : undefined), field) : required;
  });
}

function expand(source: Scalar | Scalar[], field: Field, actor: Actor): Scalar | Scalar[] | undefined {
  if (typeof source !== "string" || !source.includes("${")) return source;
  const values = expandTemplate(source, userLookup(actor));
  return field.multiple ? values : values[0];
}

/** What the entity's own conditions ask of a field, when that is one value. A new record without it would be unseen. */
function demanded({ rows }: Entity, field: Field): string | undefined {
  const { values = [] } =
    rows.conditions.find(
      ({ join, column, operator }) => !join && column === field.name && ["equal", "in"].includes(operator),
    ) ?? {};
  return values.length === 1 ? values[0] : undefined;
}
