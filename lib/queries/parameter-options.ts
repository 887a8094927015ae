import type { Actor } from "@/lib/access/actor";
import { findEntityFor } from "@/lib/access/entities";
import { derived } from "@/lib/config/current";
import { translateLabels } from "@/lib/config/labels";
import { silentReport } from "@/lib/config/report";
import { notFound } from "@/lib/errors/app-error";
import type { Field, Option } from "@/lib/fields/field";
import type { Form, Parameter } from "@/lib/filters/compile-form";
import type { ParameterValues } from "@/lib/filters/parameter-types";
import { compileChoices } from "@/lib/model/choices";
import { fieldOf } from "@/lib/model/entity";
import { currentModel, entitiesOn } from "@/lib/model/model";
import { tableIdOf } from "@/lib/model/tables";
import { searchOptions, searchTitles } from "@/lib/options/search-options";

type Choices = Pick<Field, "options" | "optionQuery" | "reference">;

/** A parameter's choices that have the words in `q`, or are `among` some values. `values` are the form's, for a cascade. */
export async function parameterOptions(
  actor: Actor,
  form: Form,
  name: string,
  { q, values, among }: { q?: string; values: ParameterValues; among?: string[] },
): Promise<Option[]> {
  const parameter = form.parameters.find((each) => each.name === name && !each.hidden);
  if (!parameter) throw notFound();
  const { options, optionQuery, reference } = (await ownChoices(parameter)) ?? fieldChoices(form, parameter);
  const search = { text: q, values, among };
  if (!reference) return searchOptions(actor, { options: translateLabels(options, actor.locale), optionQuery }, search);
  const target = findEntityFor(actor, reference);
  return target ? searchTitles(actor, target, search) : [];
}

async function ownChoices(parameter: Parameter): Promise<Choices | undefined> {
  const { options, dataset, sql, valueColumn, labelColumn, cascade, unrestricted } = parameter;
  if (!options && !dataset && !sql) return undefined;
  const config = { dataset, sql, valueColumn, labelColumn, cascade, unrestricted };
  const known = derived("parameterChoices", () => new Map<string, Field["optionQuery"]>());
  const key = JSON.stringify(config);
  if (!known.has(key)) known.set(key, await compileChoices(config, currentModel().tables, silentReport()));
  return { options, optionQuery: known.get(key) };
}

/** Those of the field that a parameter compares, in the form's entity or in one over a joined table. */
function fieldChoices(form: Form, { target, joins }: Parameter): Choices {
  const join = [...form.rows.joins, ...joins].find(({ name }) => name === target?.join);
  const [entity] = join ? entitiesOn(tableIdOf(join.table)) : [form.entity];
  const field = entity && target && fieldOf(entity, target.column);
  // The field's cascade rests on other fields, which the form does not have.
  return { ...field, optionQuery: field?.optionQuery && { ...field.optionQuery, cascade: [] } };
}
