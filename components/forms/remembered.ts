import type { EntityDescription } from "@/lib/fields/description";
import type { Values } from "@/lib/fields/field";

// Kept in the browser, which erases them at sign-out. A browser that refuses storage simply forgets.

const keyOf = (entity: EntityDescription): string => `switchboard:remembered:${entity.name}`;

/** The values last entered in the fields that remember them. */
export function rememberedValues(entity: EntityDescription): Values {
  try {
    return onlyRemembered(entity, JSON.parse(localStorage.getItem(keyOf(entity)) ?? "{}") as Values);
  } catch {
    return {};
  }
}

export function rememberValues(entity: EntityDescription, entered: Values): void {
  const values = onlyRemembered(entity, entered);
  if (Object.keys(values).length === 0) return;
  try {
    localStorage.setItem(keyOf(entity), JSON.stringify({ ...rememberedValues(entity), ...values }));
  } catch {
    // See above.
  }
}

function onlyRemembered({ fields }: EntityDescription, values: Values): Values {
  return Object.fromEntries(
    Object.entries(values).filter(([name]) => fields.some((field) => field.name === name && field.remember)),
  );
}
