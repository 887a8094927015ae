import type { Actor } from "@/lib/access/actor";
import { expandTemplate, userLookup } from "@/lib/access/attributes";
import { invalid } from "@/lib/errors/app-error";
import { isNumeric } from "@/lib/fields/field";
import { parseScalar } from "@/lib/fields/parse-scalar";
import { plainNumber } from "@/lib/fields/typed";
import { type Message, msg } from "@/lib/i18n/message";
import type { Form, Parameter } from "./compile-form";
import { isSet, type ParameterValues } from "./parameter-types";

const MOST_VALUES = 200;
const LONGEST_VALUE = 500;

/** The values in force: those given, else the defaults. What is wrong is left out, and named in `problems`. */
export function settleValues(
  actor: Actor,
  form: Form,
  given: ParameterValues,
): { values: ParameterValues; problems: Record<string, Message> } {
  const [values, problems]: [ParameterValues, Record<string, Message>] = [{}, {}];
  for (const parameter of form.parameters) {
    const { name, hidden } = parameter;
    const own = !hidden && Object.hasOwn(given, name) ? given[name] : undefined;
    const texts = tidy(
      parameter,
      own ?? parameter.default.flatMap((value) => expandTemplate(String(value), userLookup(actor))),
      actor.locale,
    );
    const problem = problemWith(parameter, texts);
    if (problem) problems[name] = problem;
    values[name] = problem ? [] : texts;
  }
  return { values, problems };
}

/** Like `settleValues`, but refuses what is wrong, and names that the form lacks. */
export function requireValues(actor: Actor, form: Form, given: ParameterValues): ParameterValues {
  const { values, problems } = settleValues(actor, form, given);
  const unknown = Object.keys(given).filter((name) => !Object.hasOwn(values, name));
  const all = { ...problems, ...Object.fromEntries(unknown.map((name) => [name, msg("errors.unknownField")])) };
  if (Object.keys(all).length > 0) throw invalid(all);
  return values;
}

function tidy({ control, type, uppercase, multiple }: Parameter, given: string[], locale: string): string[] {
  const texts = given
    .map((text) => text.replaceAll("\0", "").toWellFormed().trim())
    .map((text) => (uppercase ? text.toUpperCase() : text))
    // The portal's own forms send plain numbers. Only a link that was written by hand may have a comma.
    .map((text) => (isNumeric(type) && text.includes(",") ? plainNumber(text, locale) : text));
  if (!isSet(texts)) return [];
  if (control === "range") return [texts[0] ?? "", texts[1] ?? ""];
  if (control === "check") return parseScalar("boolean", texts[0] ?? "") === false ? [] : texts.slice(0, 1);
  return texts.filter(Boolean).slice(0, multiple ? undefined : 1);
}

function problemWith(parameter: Parameter, texts: string[]): Message | undefined {
  const { min, max, required, hidden } = parameter;
  if (!isSet(texts)) return required || (hidden && parameter.default.length > 0) ? msg("fields.required") : undefined;
  if (texts.length > MOST_VALUES) return msg("filters.tooMany", { limit: MOST_VALUES });
  const type = parameter.control === "check" ? "boolean" : parameter.type;
  for (const text of texts.filter(Boolean)) {
    if (text.length > LONGEST_VALUE) return msg("fields.tooLong", { limit: LONGEST_VALUE });
    if (parseScalar(type, text) === undefined) return msg(`fields.type.${type}`);
    if (min !== undefined && Number(text) < min) return msg("fields.tooSmall", { limit: min });
    if (max !== undefined && Number(text) > max) return msg("fields.tooBig", { limit: max });
  }
  const [from, to] = texts.map((text) => text && (isNumeric(type) ? Number(text) : (parseScalar(type, text) ?? text)));
  const ordered = parameter.control === "range" && type !== "text" && from !== "" && to !== "";
  return ordered && from !== undefined && to !== undefined && from > to ? msg("filters.reversed") : undefined;
}
