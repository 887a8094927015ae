import type { EditedCondition, Setting, SettingValue } from "@/lib/tuning/types";

export type Changes = Record<string, SettingValue>;

/** A setting as the form shows it now: with its unsaved value, and only the choices that the other settings leave. */
export function drafted<T extends Setting>(setting: T, all: Setting[], changes: Changes): T {
  const valueOf = ({ key, value }: Setting): SettingValue => (key in changes ? (changes[key] ?? null) : value);
  const [value, outer] = [valueOf(setting), all.find(({ key }) => key === setting.within)];
  if (!outer) return { ...setting, value };
  const names = valueOf(outer) as string[];
  const among = <Item extends { value: string }>(items: Item[] = []): Item[] =>
    names.flatMap((name) => items.filter((item) => item.value === name));
  const kept = Array.isArray(value)
    ? (value as string[]).filter((name) => names.includes(name))
    : Object.fromEntries(Object.entries(value as Record<string, string[]>).filter(([name]) => names.includes(name)));
  return { ...setting, value: kept, options: among(setting.options), lists: among(setting.lists) };
}

/** The key, under `tuning.problems`, of what keeps a value from being saved. */
export function problemOf({ key, control, value, required, most = Infinity }: Setting): string | undefined {
  if (control === "multi" && required && (value as string[]).length === 0) return "chooseOne";
  if (control === "conditions" && !(value as EditedCondition[]).every(isComplete)) return "condition";
  if (key === "drilldown" && value !== null && !/^(\/(?![/\\])|https?:\/\/)/.test(String(value))) return "address";
  const numbers = control === "weights" ? Object.values(value ?? {}) : control === "number" ? [value ?? 0] : [];
  return numbers.every((number) => Number(number) >= 0 && Number(number) <= most) ? undefined : "range";
}

export function valuesTaken(operator: string): "none" | "one" | "several" | "range" {
  if (/null$/i.test(operator)) return "none";
  if (/between$/i.test(operator)) return "range";
  return operator === "in" || operator === "notIn" ? "several" : "one";
}

function isComplete({ operator, value = [], lower, upper }: EditedCondition): boolean {
  const taken = valuesTaken(operator);
  return taken === "none" || (taken === "range" ? Boolean(lower && upper) : value.length > 0);
}
