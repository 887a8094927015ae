import { isNumeric } from "@/lib/fields/field";
import { localNumber } from "@/lib/fields/typed";
import { type FormDescription, isSet, type ParameterDescription } from "@/lib/filters/parameter-types";

const SIGNS: Record<string, string | undefined> = {
  moreOrEqual: "≥",
  greaterThan: ">",
  lessOrEqual: "≤",
  lessThan: "<",
  notEqual: "≠",
  notIn: "≠",
};

/** One phrase for each parameter that has a value, such as "Height ≥ 4". */
export function summarizeFilters(filters: FormDescription[], locale: string): string[] {
  return filters.flatMap(({ parameters, values }) =>
    parameters.flatMap((parameter) => {
      const own = values[parameter.name];
      return isSet(own) ? summarize(parameter, own, locale) : [];
    }),
  );
}

function summarize(parameter: ParameterDescription, values: string[], locale: string): string {
  const { label, control, operator } = parameter;
  if (control === "check") return label;
  const texts = values.map((value) => value && spell(parameter, value, locale));
  const [from, to] = texts;
  if (control !== "range") return `${label}${SIGNS[operator] ? ` ${SIGNS[operator]}` : ":"} ${texts.join(", ")}`;
  if (operator === "notBetween") return `${label} ${[from && `< ${from}`, to && `> ${to}`].filter(Boolean).join(", ")}`;
  return `${label} ${from && to ? `${from} – ${to}` : from ? `≥ ${from}` : `≤ ${to}`}`;
}

function spell({ options, type }: ParameterDescription, value: string, locale: string): string {
  const day = type === "date" && /^\d{4}-\d\d-\d\d$/.test(value) ? new Date(value) : undefined;
  return (
    options.find((option) => option.value === value)?.label ??
    day?.toLocaleDateString(locale, { dateStyle: "medium", timeZone: "UTC" }) ??
    (isNumeric(type) ? localNumber(value, locale) : value)
  );
}
