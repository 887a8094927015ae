import { sql } from "drizzle-orm";
import { z } from "zod";
import { query, savepoint } from "@/db/client";
import { databaseFault } from "@/db/errors";
import { tableSql } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { translateLabels } from "@/lib/config/labels";
import { AppError } from "@/lib/errors/app-error";
import type { Option } from "@/lib/fields/field";
import type { Form } from "@/lib/filters/compile-form";
import { formSql } from "@/lib/filters/form-sql";
import {
  type FormDescription,
  type ParameterDescription,
  type ParameterValues,
  readValues,
} from "@/lib/filters/parameter-types";
import { msg } from "@/lib/i18n/message";
import { labelFor } from "@/lib/model/compile-field";
import { parameterOptions } from "./parameter-options";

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
    const { help, placeholder, control, type, operator, required, multiple, allowNew, min, max, step } = parameter;
    parameters.push({
      ...translateLabels({ label: parameter.label, help, placeholder }, actor.locale),
      ...{ name: parameter.name, control, type, operator, required, multiple, allowNew, min, max, step },
      dependsOn: Object.keys(parameter.cascade),
      options: WITH_CHOICES.includes(control) ? await choicesFor(actor, form, parameter.name, values, withChoices) : [],
    });
  }
  const inForce = Object.fromEntries(shown.map((parameter) => [parameter.name, values[parameter.name] ?? []]));
  return { name, ...translateLabels({ label, description }, actor.locale), parameters, values: inForce };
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

/** A long list is cut short, so the choices in force are read by themselves. */
async function choicesFor(
  actor: Actor,
  form: Form,
  name: string,
  values: ParameterValues,
  withChoices: boolean,
): Promise<Option[]> {
  const listed = withChoices ? await parameterOptions(actor, form, name, { values }) : [];
  const among = (values[name] ?? []).filter((value) => !listed.some((option) => option.value === value));
  return among.length > 0 ? [...listed, ...(await parameterOptions(actor, form, name, { values, among }))] : listed;
}
