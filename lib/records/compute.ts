import { type Field, type Values, valuesOf } from "@/lib/fields/field";
import { evaluate, type FormulaContext } from "@/lib/formulas/formulas";
import type { Draft } from "./validate";

/** The values that the server writes into a record: constants and formulas. Given ones, in a verbatim write, stay. */
export function computedValues(draft: Draft, context: FormulaContext): Values {
  return valuesOf(context.entity.fields, (field) =>
    !field.computed || field.name in draft.changes ? undefined : computedValue(field, draft, context),
  );
}

function computedValue(field: Field, { stored, changes }: Draft, context: FormulaContext): Values[string] | undefined {
  const { computed } = field;
  if (!computed || field.generated || !computed.on.includes(stored ? "update" : "create")) return undefined;
  if (computed.when) {
    const holdsIn = (values: Values): boolean =>
      Object.entries(computed.when ?? {}).every(([name, value]) => String(values[name]) === String(value));
    const holds = holdsIn({ ...stored, ...changes });
    if (holds === (stored ? holdsIn(stored) : false)) return undefined;
    if (!holds) return null;
  }
  return evaluate(computed.formula ? `${computed.formula}()` : (computed.constant ?? ""), field, context);
}
