import { useLocale, useTranslations } from "next-intl";
import { useDateFormat } from "@/components/ui/date-time";
import { type FieldDescription, labelOf, type Labels } from "@/lib/fields/description";
import { isNumeric, type Values } from "@/lib/fields/field";
import { isTicked, localNumber } from "@/lib/fields/typed";

/** A field's value as a person reads it. With `item`, just that one of a list. */
export type ValueText = (field: FieldDescription, values: Values, labels: Labels, item?: string) => string;

export function useValueText(): ValueText {
  const [t, ui] = [useTranslations("forms"), useTranslations("ui")];
  const locale = useLocale();
  const formatDate = useDateFormat();

  function itemText(field: FieldDescription, item: string, values: Values, labels: Labels): string {
    const label = labelOf(field, item, values, labels);
    if (label != null) return label;
    if (label === undefined) return "…";
    if (field.reference) return t("restricted");
    if (field.type === "instant") return formatDate(item);
    if (isNumeric(field.type)) return localNumber(item, locale);
    // A time without a zone never passes through a Date, which would move it.
    const [, day, clock] = /^(\d{4}-\d\d-\d\d)?T?(\d\d:\d\d(?::\d\d)?)?[.\d]*$/.exec(item) ?? [];
    if (!["date", "time", "datetime"].includes(field.control) || !(day ?? clock)) return item;
    return [day && formatDate(day), clock?.replace(/(?<=:\d\d):00$/, "")].filter(Boolean).join(", ");
  }

  return (field, values, labels, item) => {
    const value = item ?? values[field.name];
    if (value == null) return "";
    if (field.control === "checkbox" && !field.multiple) return ui(isTicked(field, value) ? "yes" : "no");
    if (field.type === "json" && !field.multiple) return JSON.stringify(value);
    return [value]
      .flat()
      .map((each) => itemText(field, String(each), values, labels))
      .join(", ");
  };
}
