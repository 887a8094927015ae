import { useTranslations } from "next-intl";
import type { EditedCondition, Setting } from "@/lib/tuning/types";

/** A setting's value in words. */
export function useSettingText(): (setting: Setting) => string {
  const [t, ui] = [useTranslations("tuning"), useTranslations("ui")];
  return ({ key, control, value, options = [], lists = [] }) => {
    if (control === "switch") return ui(value ? "yes" : "no");
    const known = [...options, ...lists, ...lists.flatMap((list) => list.options)];
    const named = (name: unknown): string => known.find((option) => option.value === name)?.label ?? String(name);
    const valueOf = (column: string, own: string): string =>
      lists.find((list) => list.value === column)?.options.find((option) => option.value === own)?.label ?? own;
    const condition = ({ column, operator, value: values = [], lower, upper }: EditedCondition): string =>
      `${named(column)} ${t(`operators.${operator}`)} ${lower === undefined ? values.map((own) => valueOf(column, own)).join(", ") : `${lower} – ${upper}`}`.trim();
    const spellings: Partial<Record<Setting["control"], () => string[]>> = {
      conditions: () => (value as EditedCondition[]).map(condition),
      weights: () =>
        Object.entries(value as Record<string, number>).flatMap(([name, weight]) =>
          weight > 0 ? `${named(name)} ×${weight}` : [],
        ),
      lists: () =>
        Object.entries(value as Record<string, string[]>).map(
          ([name, own]) => `${named(name)} (${own.map(named).join(", ")})`,
        ),
    };
    return (
      (value === null ? [] : (spellings[control]?.() ?? [value].flat().map(named))).join(", ") ||
      (t.has(`empty.${key}`) ? t(`empty.${key}`) : t("none"))
    );
  };
}
