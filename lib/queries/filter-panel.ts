import { eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { users } from "@/db/schema/directory";
import { jsonb } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { findEntityFor } from "@/lib/access/entities";
import { forbidden, notFound } from "@/lib/errors/app-error";
import type { Form } from "@/lib/filters/compile-form";
import { chosenValues, type DataFilter, dataFiltersFor, filterFormOn } from "@/lib/filters/data-filters";
import { requireValues, settleValues } from "@/lib/filters/form-values";
import { type FormDescription, isSet, type ParameterValues } from "@/lib/filters/parameter-types";
import { assertRunnable, describeForm } from "./describe-form";

/** The actor's data filters with their values. */
export async function describeDataFilters(actor: Actor, withChoices = true): Promise<FormDescription[]> {
  const descriptions: FormDescription[] = [];
  for (const filter of dataFiltersFor(actor)) {
    const [form] = formsOf(actor, filter);
    descriptions.push(
      await describeForm(
        actor,
        filter,
        form,
        settleValues(actor, form, chosenValues(actor, filter)).values,
        withChoices,
      ),
    );
  }
  return descriptions;
}

/** For each filter that can be taken off, its values with only the required ones left. */
export function clearedValues(filters: FormDescription[]): Record<string, ParameterValues> {
  const entries = filters
    .filter(({ parameters, values }) => parameters.some(({ name, required }) => !required && isSet(values[name])))
    .map(({ name, parameters, values }) => [
      name,
      Object.fromEntries(parameters.map((each) => [each.name, (each.required && values[each.name]) || []])),
    ]);
  return Object.fromEntries(entries);
}

export function dataFilterForm(actor: Actor, name: string): Form {
  return formsOf(actor, filterNamed(actor, name))[0];
}

/** Replaces the actor's values in one filter. A parameter that is left out goes back to its default. */
export async function setDataFilter(actor: Actor, name: string, given: ParameterValues): Promise<void> {
  if (!actor.id) throw forbidden();
  const forms = formsOf(actor, filterNamed(actor, name));
  const values = requireValues(actor, forms[0], given);
  for (const form of forms) await assertRunnable(actor, form, values);
  const entries = forms[0].parameters.flatMap(({ name: parameter, control }) => {
    const [key, own] = [`${name}.${parameter}`, Object.hasOwn(given, parameter) ? values[parameter] : undefined];
    // So that `${user.dynamic.filter.parameter.from}` works in any condition.
    const ends =
      control === "range" ? ["from", "to"].map((end, at) => [`${key}.${end}`, own?.[at] ? [own[at]] : null]) : [];
    return [[key, own ?? null], ...ends];
  });
  const dataFilters = sql`jsonb_strip_nulls(${users.dataFilters} || ${jsonb(Object.fromEntries(entries))})`;
  await db.update(users).set({ dataFilters }).where(eq(users.id, actor.id));
}

function filterNamed(actor: Actor, name: string): DataFilter {
  const filter = dataFiltersFor(actor).find((each) => each.name === name);
  if (!filter) throw notFound();
  return filter;
}

/** A filter is offered only when the actor may open one of its entities, so there is a first. */
function formsOf(actor: Actor, filter: DataFilter): [Form, ...Form[]] {
  const entities = filter.entities.flatMap((name) => findEntityFor(actor, name) ?? []);
  return entities.map((entity) => filterFormOn(filter, entity)) as [Form, ...Form[]];
}
