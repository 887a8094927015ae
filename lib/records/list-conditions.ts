import { type SQL, sql } from "drizzle-orm";
import { allOf, anyOf, array, column, commas, tableSql } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { conditionSql } from "@/lib/access/condition-sql";
import { findEntityFor } from "@/lib/access/entities";
import { allowed } from "@/lib/access/predicate";
import { AppError } from "@/lib/errors/app-error";
import type { Field } from "@/lib/fields/field";
import type { GridFilter } from "@/lib/fields/grid-filter";
import { parseScalar } from "@/lib/fields/parse-scalar";
import { type Message, msg } from "@/lib/i18n/message";
import { type Entity, shownFields } from "@/lib/model/entity";
import { OPERATORS } from "@/lib/model/row-filter";
import { idSql } from "@/lib/model/value-sql";
import { optionRowsSql } from "@/lib/options/check-choices";
import { titleSql } from "@/lib/options/labels";
import { contains, containsSql, wordsOf } from "@/lib/options/matching";

const PHONE_NUMBER = /^[+(]*\d(?:[\s()./-]*\d){3,}$/;

/** Rows that show every word somewhere: in a field, an option's label, or the name of a record that they refer to. */
export function textCondition(actor: Actor, entity: Entity, text = ""): SQL | undefined {
  const words = wordsOf(text);
  if (words.length === 0) return undefined;
  const fields = shownFields(entity);
  const written = fields.filter((field) => !["boolean", "instant"].includes(field.type) && !field.reference);
  const whole = sql`concat_ws(' ', ${commas([idSql(entity), ...written.slice(0, 98).map(({ name }) => column("r", name))])})`;
  const hasWords = allOf(
    words.map((word) => anyOf([containsSql(whole, word), ...fields.map((field) => labelContains(actor, field, word))])),
  );
  const phones = PHONE_NUMBER.test(text.trim()) ? fields.filter((field) => field.control === "phone") : [];
  const digits = text.replace(/\D/g, "");
  return anyOf([
    hasWords,
    ...phones.map(({ name }) => sql`strpos(regexp_replace(${column("r", name)}::text, '\\D', '', 'g'), ${digits}) > 0`),
  ]);
}

/** For each field and word, the rows that have the word in that field's label. Apart, each can use an index. */
export function labelConditions(actor: Actor, entity: Entity, words: string[]): SQL[] {
  return shownFields(entity).flatMap((field) => words.flatMap((word) => labelContains(actor, field, word) ?? []));
}

/** Refuses a filter that it cannot apply, rather than show rows that the filter was meant to leave out. */
export function filterCondition(entity: Entity, { field: name, operator: written, values }: GridFilter): SQL {
  const field = shownFields(entity).find((each) => each.name === name);
  if (!field) throw badFilter(msg("grid.problems.field", { field: name }));
  const stored = column("r", field.name);
  if (written === "contains" || written === "startsWith") {
    return anyOf(values.map((value) => containsSql(sql`${stored}::text`, value, written === "startsWith")));
  }
  const operator = OPERATORS.find((each) => each === written);
  if (!operator) throw badFilter(msg("grid.problems.operator", { operator: written }));
  const unreadable = values.find((value) => !/like$/i.test(operator) && parseScalar(field.type, value) === undefined);
  if (unreadable !== undefined) throw badFilter(msg("grid.problems.value", { value: unreadable, field: field.label }));
  if (values.some((value) => /like$/i.test(operator) && /(?<!\\)(\\\\)*\\$/.test(value))) {
    throw badFilter(msg("grid.problems.value", { value: "\\", field: field.label }));
  }
  const joined = field.multiple && !field.array && !/null$/i.test(operator);
  const target = joined ? sql`regexp_split_to_array(${stored}::text, '\\s*,\\s*')` : stored;
  const test = conditionSql(target, { ...field, array: field.array || joined, operator, values });
  // To a person, an empty status "is not closed".
  return (operator === "notEqual" || operator === "notIn") && values.length > 0
    ? anyOf([test, sql`${stored} IS NULL`])
    : test;
}

function labelContains(actor: Actor, field: Field, word: string): SQL | undefined {
  const among = (values: SQL): SQL =>
    field.multiple
      ? sql`${field.array ? sql`${column("r", field.name)}::text[]` : sql`string_to_array(${column("r", field.name)}::text, ',')`} && ARRAY(${values})`
      : sql`${column("r", field.name)}::text IN (${values})`;
  const target = field.reference ? findEntityFor(actor, field.reference) : undefined;
  if (target) {
    return among(sql`SELECT ${idSql(target, "_named")} FROM ${tableSql(target.table)} _named
      WHERE ${containsSql(titleSql(target, "_named"), word)} AND ${allowed(actor, target, "read", "_named")}`);
  }
  const { optionQuery: list, options = [] } = field;
  const fixed = options.filter((option) => contains(option.label, word)).map((option) => option.value);
  const tests = [
    fixed.length > 0 && among(sql`SELECT unnest(${array(fixed)})`),
    list &&
      among(sql`SELECT ${sql.raw(`o.c${list.valueColumn}::text`)} FROM ${optionRowsSql(actor, list)}
        WHERE ${containsSql(sql.raw(`o.c${list.labelColumn}::text`), word)}`),
  ];
  return tests.some(Boolean) ? anyOf(tests) : undefined;
}

function badFilter(problem: Message): AppError {
  return new AppError("bad_request", problem, { fields: { filter: problem } });
}
