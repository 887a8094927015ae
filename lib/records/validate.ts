import type { Actor } from "@/lib/access/actor";
import { invalid } from "@/lib/errors/app-error";
import { checkValue } from "@/lib/fields/check-value";
import { type Field, isEditable, type Values } from "@/lib/fields/field";
import { isSameValue, type Parsed, parseValue } from "@/lib/fields/parse-value";
import { type Message, msg } from "@/lib/i18n/message";
import { type Entity, fieldOf } from "@/lib/model/entity";
import { areOffered } from "@/lib/options/check-choices";
import { defaultValues } from "@/lib/formulas/formulas";
import type { WriteOptions } from "./input";

/** One record on its way to the table. */
export interface Draft {
  /** Absent for a new record. */
  stored: Values | undefined;
  /** Only what changes, form-only fields included. */
  changes: Values;
}

interface ValuesInput {
  given: Record<string, unknown>;
  stored: Values | undefined;
  /** Its geometry changes too. */
  reshaped?: boolean;
}

/** Parses and checks what was given for each record. The first record with a problem is refused, with all its problems. */
export async function validateValues(
  actor: Actor,
  entity: Entity,
  inputs: ValuesInput[],
  options: WriteOptions,
): Promise<Draft[]> {
  const drafts = inputs.map((input, position) => {
    const { stored } = input;
    const { changes, problems } = validateOne(entity, input, stored ? {} : defaultValues(actor, entity), options);
    if (problems.size > 0) throw invalid(Object.fromEntries(problems), { position });
    return { stored, changes };
  });
  for (const field of entity.fields) {
    if (field.reference || (field.optionQuery && !options.verbatim)) await checkChoices(actor, field, drafts);
  }
  return drafts;
}

function validateOne(
  entity: Entity,
  { given, stored, reshaped }: ValuesInput,
  defaults: Values,
  options: WriteOptions,
): { changes: Values; problems: Map<string, Message> } {
  // V8 is slow to add properties to an object that was made by spreading.
  const changes: Values = Object.assign({}, defaults);
  const problems = new Map<string, Message>();
  for (const name of Object.keys(given)) {
    const input = given[name];
    const field = fieldOf(entity, name);
    // What was sent back as it was read passes, even where today's rules would refuse it.
    if (
      input === undefined ||
      (field && !field.hidden && stored && isSameValue(field, input as Values[string], stored[name]))
    )
      continue;
    const parsed: Parsed = field ? parseValue(field, input) : { problem: msg("errors.unknownField") };
    if (!field || parsed.problem !== undefined) {
      problems.set(name, parsed.problem ?? "");
      continue;
    }
    const { value } = parsed;
    const open = maySet(entity, field, stored, options);
    if (
      stored
        ? (open || !field.hidden) && isSameValue(field, value ?? field.emptyAs, stored[name])
        : leavesDefault(field, value, open, defaults)
    )
      continue;
    const problem = open ? brokenRule(field, value, stored?.[name], options) : whyClosed(field, stored);
    if (problem) problems.set(name, problem);
    else changes[name] = value;
  }
  // A form-only field, such as a reason, has no stored value to fall back on, so every change must bring it.
  const asksAgain = !options.verbatim && (reshaped || Object.keys(changes).length > 0);
  for (const field of entity.fields) {
    const isDue = field.formOnly ? (stored ? asksAgain : !options.verbatim) : !stored;
    const missing = isDue && field.required && changes[field.name] == null && maySet(entity, field, stored, {});
    if (missing && !problems.has(field.name) && options.otherColumns?.[field.name] == null)
      problems.set(field.name, field.message ?? msg("fields.required"));
  }
  return { changes, problems };
}

function maySet(
  entity: Entity,
  field: Field,
  stored: Values | undefined,
  { verbatim, history }: WriteOptions,
): boolean {
  if (field.name === entity.key.name && stored) return false;
  if (field.name === entity.parent?.field && !stored) return true;
  // An older record keeps its key, even in an identity column.
  if (verbatim || (history && (field.computed || field.name === entity.key.name)))
    return !field.generated || field.name === entity.key.name;
  return isEditable(field, stored);
}

/** In a new record, a closed field may be sent empty or with its default, and an empty one may be the database's to fill. */
function leavesDefault(field: Field, value: Values[string], open: boolean, defaults: Values): boolean {
  if (value === null) return !open || (field.filledByDatabase && !field.required) || field.sequence !== undefined;
  return !open && isSameValue(field, value, defaults[field.name]);
}

function brokenRule(
  field: Field,
  value: Values[string],
  stored: Values[string] | undefined,
  { verbatim }: WriteOptions,
): Message | undefined {
  if (verbatim && field.type === "json" && value !== null) return undefined;
  const emptied = value === null && field.filledByDatabase ? msg("fields.required") : undefined;
  return checkValue(verbatim ? { ...field, allowNew: true } : field, value, stored) ?? emptied;
}

function whyClosed(field: Field, stored: Values | undefined): Message {
  return msg(stored && field.writeOnce ? "writes.writeOnce" : "writes.readOnly");
}

async function checkChoices(actor: Actor, field: Field, drafts: Draft[]): Promise<void> {
  const choices = drafts.flatMap(({ stored, changes }, position) => {
    const moved = field.optionQuery?.cascade.some((link) => link.field in changes);
    if (!moved && !(field.name in changes)) return [];
    const values = { ...stored, ...changes };
    const kept = moved ? [] : [stored?.[field.name] ?? []].flat().map(String);
    const chosen = [values[field.name] ?? []].flat().map(String);
    return chosen.filter((value) => !kept.includes(value)).map((value) => ({ value, values, position }));
  });
  if (choices.length === 0) return;
  const refused = choices[(await areOffered(actor, field, choices)).indexOf(false)];
  if (!refused) return;
  const problem = msg(field.reference ? "writes.noSuchRecord" : "fields.notAnOption", {
    value: refused.value.slice(0, 80),
  });
  throw invalid({ [field.name]: problem }, { position: refused.position });
}
