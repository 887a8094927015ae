import type { Report } from "@/lib/config/report";
import type { FieldType } from "@/lib/fields/field";
import { labelFor } from "@/lib/model/compile-field";
import type { Entity } from "@/lib/model/entity";
import { currentModel } from "@/lib/model/model";
import { compileRowFilter, type Condition, type Join, type RowFilter } from "@/lib/model/row-filter";
import type { Comparison, FormConfig, ParameterConfig } from "./form-shape";
import type { ParameterDescription } from "./parameter-types";

export interface Parameter extends Omit<ParameterConfig, "joins" | "column"> {
  name: string;
  label: string;
  control: ParameterDescription["control"];
  type: FieldType;
  operator: Comparison;
  target: Condition | undefined;
  joins: Join[];
}

/** An attribute search or a data filter, resolved against one entity. */
export interface Form {
  entity: Entity;
  rows: RowFilter;
  parameters: Parameter[];
  combinations: { clause: string; joins: Join[]; uses: string[] }[];
}

export function compileForm(config: FormConfig, entity: Entity, report: Report): Form {
  const { tables } = currentModel();
  const errors = report.errorCount();
  const rows = compileRowFilter(config, entity.table, tables, report);
  const names = Object.keys(config.parameters);
  /** Resolves a column among the form's joins and some more, and gives only those more. */
  const resolve = (
    joins: FormConfig["joins"],
    column: string | undefined,
    own: Report,
  ): Pick<Parameter, "target" | "joins"> => {
    if (report.errorCount() > errors) return { target: undefined, joins: [] };
    const where = column ? [{ column, operator: "notNull" as const }] : [];
    const found = compileRowFilter(
      { where, joins: [...config.joins, ...joins], filter: [] },
      entity.table,
      tables,
      own,
    );
    return { target: found.conditions[0], joins: found.joins.slice(rows.joins.length) };
  };
  const usedIn = (clause: string | undefined, own: Report): string[] => {
    const used = [...(clause ?? "").matchAll(/\$\{(?!user\.)([^}|:]+?)(?:\.from|\.to)?[}|:]/g)].map(
      ([, name = ""]) => name,
    );
    for (const name of used.filter((each) => !names.includes(each))) own.at("clause").unknown("parameter", name, names);
    return used;
  };

  const parameters = Object.entries(config.parameters).map(([name, parameter]) => {
    const own = report.at("parameters", name);
    usedIn(parameter.clause, own);
    for (const other of Object.keys(parameter.cascade).filter((each) => !names.includes(each))) {
      own.at("cascade", other).unknown("parameter", other, names);
    }
    const column = parameter.columns[entity.name] ?? parameter.columns[entity.base ?? ""] ?? parameter.column;
    return completeParameter(name, parameter, resolve(parameter.joins, column, own));
  });
  const combinations = config.combinations.map(({ clause, joins }, at) => {
    const own = report.at("combinations", at);
    return { clause, joins: resolve(joins, undefined, own).joins, uses: usedIn(clause, own) };
  });
  // A form with a wrong part must not match more than was meant.
  return {
    entity,
    parameters,
    combinations,
    rows: report.errorCount() > errors ? { ...rows, clauses: ["FALSE"] } : rows,
  };
}

function completeParameter(
  name: string,
  config: ParameterConfig,
  place: Pick<Parameter, "target" | "joins">,
): Parameter {
  const control = config.control ?? ((config.options ?? config.dataset ?? config.sql) ? "list" : "text");
  const stored = place.target?.type ?? (control === "slider" || config.min !== undefined ? "float" : "text");
  // People look for a day, not for a moment.
  const type = config.type ?? (stored === "instant" || stored === "timestamp" ? "date" : stored);
  const usual: Partial<Record<typeof control, Comparison>> = {
    text: type === "text" ? "contains" : "equal",
    slider: "moreOrEqual",
    range: "between",
  };
  return {
    ...config,
    ...place,
    name,
    label: config.label ?? labelFor(name),
    control,
    type,
    operator: config.operator ?? usual[control] ?? "equal",
    multiple: config.multiple || control === "multicheck",
  };
}
