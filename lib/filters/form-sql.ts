import { type SQL, sql } from "drizzle-orm";
import { allOf, anyOf, column, FALSE } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { type Lookup, userLookup } from "@/lib/access/attributes";
import { bindClause } from "@/lib/access/bind-sql";
import { conditionSql } from "@/lib/access/condition-sql";
import type { Condition, Operator } from "@/lib/model/row-filter";
import { containsSql } from "@/lib/options/matching";
import { narrowingSql } from "@/lib/options/visible-rows";
import type { Form, Parameter } from "./compile-form";
import { isSet, type ParameterValues } from "./parameter-types";

/** What a form's values ask of the entity's row under `alias`. Every value is bound. It does not include the predicate. */
export function formSql(actor: Actor, form: Form, settled: ParameterValues, alias = "r"): SQL {
  const values = comparedValues(form, settled);
  const lookup = parameterLookup(actor, values);
  const combinations = form.combinations.filter(({ uses }) => uses.every((name) => isSet(values[name])));
  const parameters = form.parameters.filter(
    ({ name }) => isSet(values[name]) && !combinations.some(({ uses }) => uses.includes(name)),
  );
  const [outside, inside]: [SQL[], SQL[]] = [[], []];
  for (const { clause } of [...combinations, ...parameters])
    if (clause) inside.push(bindClause(clause, lookup) ?? FALSE);
  for (const parameter of parameters) {
    const { target, clause, name } = parameter;
    if (!target || clause) continue;
    const test = compare(column(target.join ?? alias, target.column), target, parameter, values[name] ?? []);
    (target.join ? inside : outside).push(test);
  }
  const joins = new Map(
    [form.rows, ...combinations, ...parameters].flatMap((part) => part.joins.map((join) => [join.name, join])),
  );
  return allOf([...outside, narrowingSql(actor, { ...form.rows, joins: [...joins.values()] }, alias, inside)]);
}

/** A check is compared as the value that it stands for. */
function comparedValues({ parameters }: Form, values: ParameterValues): ParameterValues {
  const checks = parameters
    .filter(({ control }) => control === "check")
    .map(({ name, trueValue, falseValue }) => [
      name,
      [(isSet(values[name]) ? trueValue : falseValue) ?? []].flat().map(String),
    ]);
  return { ...values, ...Object.fromEntries(checks) };
}

/** `${name}`, and for a range `${name.from}` and `${name.to}`. */
function parameterLookup(actor: Actor, values: ParameterValues): Lookup {
  return (reference) => {
    const [, name = reference, end] = /^(.*)\.(from|to)$/.exec(reference) ?? [];
    if (!Object.hasOwn(values, name)) return userLookup(actor)(reference);
    return (values[name] ?? []).filter((value, at) => value && (!end || at === (end === "from" ? 0 : 1)));
  };
}

function compare(stored: SQL, target: Condition, { operator, type, control }: Parameter, values: string[]): SQL {
  if (operator === "contains" || operator === "startsWith") {
    return anyOf(values.map((text) => containsSql(sql`${stored}::text`, text, operator === "startsWith")));
  }
  const byDay = type === "date" && target.type !== "date" && target.type !== "text";
  const test = (how: Operator, against: string[]): SQL =>
    byDay
      ? conditionSql(sql`${stored}::date`, { ...target, type, sqlType: "date", operator: how, values: against })
      : conditionSql(stored, { ...target, operator: how, values: against });
  if (control !== "range") return test(operator, values);
  const [from, to] = values;
  const within = allOf([from ? test("moreOrEqual", [from]) : undefined, to ? test("lessOrEqual", [to]) : undefined]);
  return operator === "notBetween" ? sql`NOT ${within}` : within;
}
