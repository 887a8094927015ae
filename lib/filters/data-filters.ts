import { z } from "zod";
import type { Actor } from "@/lib/access/actor";
import { findEntityFor } from "@/lib/access/entities";
import { hasRole } from "@/lib/access/roles";
import { derived } from "@/lib/config/current";
import { silentReport } from "@/lib/config/report";
import { defineSection, readSection } from "@/lib/config/section";
import { nameShape, oneOrMany } from "@/lib/config/shapes";
import type { Entity } from "@/lib/model/entity";
import { compileForm, type Form } from "./compile-form";
import { formShape } from "./form-shape";
import type { ParameterValues } from "./parameter-types";

const filterShape = z.strictObject({
  ...formShape,
  entities: oneOrMany(z.string()).describe("What it narrows, with the entities that extend these."),
});

export const dataFiltersSection = defineSection("dataFilters", z.record(nameShape, filterShape));

export type DataFilter = z.output<typeof filterShape> & { name: string };

/** The filters that the actor is offered. */
export function dataFiltersFor(actor: Actor): DataFilter[] {
  return Object.entries(readSection(dataFiltersSection))
    .map(([name, filter]) => ({ ...filter, name }))
    .filter(
      ({ roles, entities }) =>
        (!roles || hasRole(actor, ...roles)) && entities.some((name) => findEntityFor(actor, name)),
    );
}

export function filterFormOn(filter: DataFilter, entity: Entity): Form {
  return derived(`dataFilter:${filter.name}:${entity.name}`, () => compileForm(filter, entity, silentReport()));
}

/** What the actor has set in one filter. */
export function chosenValues({ dataFilters }: Actor, { name, parameters }: DataFilter): ParameterValues {
  const entries = Object.keys(parameters).map((parameter) => [parameter, dataFilters[`${name}.${parameter}`]]);
  return Object.fromEntries(entries.filter(([, values]) => values));
}
