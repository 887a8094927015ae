import { sql } from "drizzle-orm";
import { z } from "zod";
import { query, savepoint } from "@/db/client";
import { databaseFault } from "@/db/errors";
import { tableSql } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { derived } from "@/lib/config/current";
import { translateLabels } from "@/lib/config/labels";
import { silentReport } from "@/lib/config/report";
import { AppError, notFound } from "@/lib/errors/app-error";
import type { Field, Option } from "@/lib/fields/field";
import type { Form, Parameter } from "@/lib/filters/compile-form";
import { formSql } from "@/lib/filters/form-sql";
import {
  type FormDescription,
  isSet,
  type ParameterDescription,
  type ParameterValues,
  readValues,
} from "@/lib/filters/parameter-types";
import { msg } from "@/lib/i18n/message";
import { compileChoices } from "@/lib/model/choices";
import { labelFor } from "@/lib/model/compile-field";
import { fieldOf } from "@/lib/model/entity";
import { currentModel } from "@/lib/model/model";
import { searchOptions } from "@/lib/options/search-options";

export const valuesShape = z.record(z.string(), z.array(z.string()));

export const formDescriptionShape = z.object({
  name: z.string(),
  label: z.string(),
  description: z.string().optional(),
  parameters: z.array(z.looseObject({ name: z.string(), label: z.string(), control: z.string(), type: z.string() })),
  values: valuesShape,
});

export const optionsQueryShape = z.object({
  q: z.string().max(200).optional(),
  values: z
    .string()
    .max(8000)
    .default("")
    .transform(readValues)
    .describe("The other parameters, such as district=North."),
});

export const optionsShape = z.object({ options: z.array(z.object({ value: z.string(), label: z.string() })) });

const WITH_CHOICES = ["list", "radio", "multicheck"];

/** `withChoices: false` reads only the choices that name a value in force, which is all that a summary needs. */
export async function describeForm(
  actor: Actor,
  { name, label = labelFor(name), description }: { name: string; label?: string; description?: string },
  form: Form,
  values: ParameterValues,
  withChoices = true,
): Promise<FormDescription> {
  const shown = form.parameters.filter(({ hidden }) => !hidden);
  const parameters: ParameterDescription[] = [];
  for (const parameter of shown) {
    const { help, placeholder, control, type, required, multiple, allowNew, min, max, step } = parameter;
    const wanted = WITH_CHOICES.includes(control) && (withChoices || isSet(values[parameter.name]));
    parameters.push({
      ...translateLabels({ label: parameter.label, help, placeholder }, actor.locale),
      ...{ name: parameter.name, control, type, required, multiple, allowNew, min, max, step },
      dependsOn: Object.keys(parameter.cascade),
      options: wanted ? await parameterOptions(actor, form, parameter.name, { values }) : [],
    });
  }
  const inForce = Object.fromEntries(shown.map((parameter) => [parameter.name, values[parameter.name] ?? []]));
  return { name, ...translateLabels({ label, description }, actor.locale), parameters, values: inForce };
}

export async function parameterOptions(
  actor: Actor,
  form: Form,
  name: string,
  { q, values }: z.output<typeof optionsQueryShape>,
): Promise<Option[]> {
  const parameter = form.parameters.find((each) => each.name === name && !each.hidden);
  if (!parameter) throw notFound();
  const firsts = Object.fromEntries(Object.entries(values).map(([other, [first]]) => [other, first ?? null]));
  const { options, optionQuery } = await choicesOf(form, parameter);
  return searchOptions(
    actor,
    { options: translateLabels(options, actor.locale), optionQuery },
    { text: q, values: firsts },
  );
}

/** Has the database read the values, since only it knows what type a place in configured SQL takes. */
export async function assertRunnable(actor: Actor, form: Form, values: ParameterValues): Promise<void> {
  const statement = sql`SELECT FROM ${tableSql(form.entity.table)} r WHERE ${formSql(actor, form, values)} LIMIT 0`;
  await savepoint(() => query(statement)).catch((error: unknown) => {
    const fault = databaseFault(error);
    throw fault?.code.startsWith("22")
      ? new AppError("invalid", msg("filters.unusable", { reason: fault.message }))
      : error;
  });
}

/** A parameter's own choices, else those of the field that it compares. */
async function choicesOf({ entity }: Form, parameter: Parameter): Promise<Pick<Field, "options" | "optionQuery">> {
  const { options, dataset, sql: text, target, valueColumn, labelColumn, cascade } = parameter;
  if (!options && !dataset && !text) return (target && !target.join && fieldOf(entity, target.column)) || {};
  const config = { dataset, sql: text, valueColumn, labelColumn, cascade };
  const known = derived("parameterChoices", () => new Map<string, Field["optionQuery"]>());
  const key = JSON.stringify(config);
  if (!known.has(key)) known.set(key, await compileChoices(config, currentModel().tables, silentReport()));
  return { options, optionQuery: known.get(key) };
}
