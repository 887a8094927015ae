import { compilePattern } from "@/lib/fields/check-value";
import { from } from "./output";
import type { Source } from "./source";
import { findStore, type Surroundings } from "./store";

export interface FieldContext {
  store: Source;
  geometryColumn: string | undefined;
  around: Surroundings;
}

/** By the item's type. A plain input's control follows from its column. */
const CONTROLS: Record<string, string | undefined> = {
  input: undefined,
  textarea: "textarea",
  select: "select",
  radiogroup: "radio",
  radio: "radio",
  checkbox: "checkbox",
  date: "date",
  colorpicker: "color",
  file: "file",
};

/** By the HTML type in `attr`. */
const INPUT_CONTROLS: Record<string, string | undefined> = {
  number: "number",
  range: "number",
  email: "email",
  tel: "phone",
  url: "url",
  date: "date",
  time: "time",
  "datetime-local": "datetime",
  color: "color",
};

const KEYS = [
  ...["type", "name", "title", "label", "value", "attr", "infoText", "placeholder", "required", "mandatory"],
  ...["mandatoryText", "readonly", "disabled", "multiple", "checked", "options", "sql", "dataStore", "accept", "rows"],
];
/** Switchboard's controls do these in their own way. Scripts are reported with the form. */
const HARMLESS_KEYS = [
  ...["css", "cssClass", "connection", "copyClipboard", "select2", "text", "dateFormat"],
  ...["change", "focus", "blur", "click", "input", "filled", "keyup"],
];

export function isInput(type: string): boolean {
  return Object.hasOwn(CONTROLS, type);
}

/** An input of a form as a field's settings. */
export function convertField(item: Source, context: FieldContext): object {
  item.checkKeys(KEYS, HARMLESS_KEYS);
  const attribute = (key: string): Source => (item.at("attr").at(key).given ? item.at("attr").at(key) : item.at(key));
  const bound = (key: string): number | string | undefined =>
    typeof attribute(key).value === "number" ? attribute(key).number() : attribute(key).text() || undefined;
  const type = item.at("type").text()?.toLowerCase() ?? "input";
  const control = CONTROLS[type] ?? INPUT_CONTROLS[item.at("attr").at("type").text() ?? ""];
  const step = attribute("step").number();
  return {
    label: item.first("title", "label").text() || undefined,
    control,
    help: item.at("infoText").text(),
    placeholder: attribute("placeholder").text(),
    rows: attribute("rows").count(),
    accept: attribute("accept").text(),
    message: item.at("mandatoryText").text(),
    ...convertChecks(item.at("mandatory"), attribute("required"), attribute("pattern")),
    min: bound("min"),
    max: bound("max"),
    step: step && step > 0 ? step : undefined,
    minLength: attribute("minlength").count(),
    maxLength: attribute("maxlength").count(),
    readOnly: attribute("readonly").flag() || attribute("disabled").flag() || undefined,
    default: item.at("value").texts().join(",") || undefined,
    ...(control === "checkbox" && convertCheckbox(item.at("value"), attribute("checked"))),
    ...((control === "select" || control === "radio") && convertChoices(item, control, context)),
    multiple: control === "select" ? attribute("multiple").flag() : undefined,
    folder: control === "file" ? folderOf(item, context.store) : undefined,
  };
}

function convertChecks(mandatory: Source, required: Source, htmlPattern: Source): object {
  const isPattern = typeof mandatory.value === "string" && /^\/.*\/[a-z]*$/s.test(mandatory.value);
  const source = isPattern ? mandatory : htmlPattern;
  const demanded = required.flag() || (!isPattern && mandatory.flag()) || undefined;
  const pattern = source.text();
  try {
    const refusesEmpty = pattern ? !compilePattern(pattern).test("") : false;
    return { required: demanded ?? ((isPattern && refusesEmpty) || undefined), pattern: pattern || undefined };
  } catch (error) {
    source.report.warn(`${(error as Error).message}. The pattern is ignored.`);
    return { required: demanded ?? (isPattern || undefined) };
  }
}

/** `value` is what a ticked box stores, and not a default. `true` stands for the column type's own. */
function convertCheckbox(value: Source, checked: Source): object {
  const trueValue = value.text()?.replace(/^(true|false)$/i, "") || undefined;
  return {
    trueValue,
    falseValue: trueValue === "1" ? "0" : undefined,
    default: checked.flag() ? (trueValue ?? true) : undefined,
  };
}

function convertChoices(item: Source, control: string, { around }: FieldContext): object {
  const written = item.at("options");
  const options = written.members().flatMap((option) => {
    const [only] = option.members();
    // Besides {label, value}: a map from value to label, a list of such pairs, and a list of plain values.
    const pair = written.isMap ? option : option.first("value", "label").given || !option.isMap ? undefined : only;
    const value = option.at("value").text() ?? pair?.key ?? option.at("label").text() ?? option.text();
    const label = option.at("label").text() ?? pair?.text() ?? value;
    return value === undefined ? [] : [{ value, label, disabled: option.at("attr").at("disabled").flag() }];
  });
  const query = item.at("sql").text() || storeQuery(item.at("dataStore"), around);
  const preselected = control === "radio" && !item.at("value").given ? options[0]?.value : undefined;
  return {
    options: options.length > 0 || !query ? from(written, options) : undefined,
    sql: from(item.first("sql", "dataStore"), query),
    ...(preselected && { default: preselected }),
  };
}

/** Older schemes take a list's choices from a named data store. */
function storeQuery(choices: Source, around: Surroundings): string | undefined {
  const store = choices.at("id").given ? findStore(choices.at("id"), around) : undefined;
  const table = store?.at("table").text();
  if (!store || !table) return undefined;
  const value = choices.at("uniqueId").text() ?? store.at("uniqueId").text() ?? "id";
  const filter = store.at("filter").text() || "TRUE";
  return `SELECT ${choices.at("text").text() ?? value} AS label, ${value} AS value FROM ${table} WHERE ${filter}\nORDER BY 1`;
}

/** Where Mapbender kept the files that the column already names. */
function folderOf(item: Source, store: Source): unknown {
  const entries = store.at("files").members();
  const entry = entries.find((each) => each.at("field").text() === item.at("name").text());
  return entry && from(entry, entry.first("path", "uri").text());
}
