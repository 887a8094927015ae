import type { z } from "zod";
import { isPlainObject } from "./document";
import { type Report, unknownName } from "./report";

type Issue = z.core.$ZodIssue;

const KINDS: Record<string, string> = {
  string: "text",
  number: "a number",
  int: "a whole number",
  boolean: "true or false",
  array: "a list",
  object: "keys with values",
  record: "keys with values",
};

/** Parses configuration with a schema. What is wrong goes to the report in plain words, and nothing is returned. */
export function validate<T>(schema: z.ZodType<T>, value: unknown, report: Report): T | undefined {
  const result = schema.safeParse(value, { reportInput: true, error: listValidKeys });
  if (result.success) return result.data;
  for (const issue of result.error.issues) reportIssue(issue, report);
  return undefined;
}

/** Only here is the refusing schema at hand, so its keys travel in the message. */
function listValidKeys(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code !== "unrecognized_keys") return undefined;
  return Object.keys((issue.inst as z.ZodObject | undefined)?.shape ?? {}).join(" ");
}

function reportIssue(issue: Issue, around: Report): void {
  const report = around.at(...(issue.path as (string | number)[]));
  if (issue.code === "unrecognized_keys") {
    for (const key of issue.keys) report.at(key).unknown("key", key, issue.message.split(" "));
  } else if (issue.code === "invalid_union" && issue.errors.length > 0) {
    const meant = issue.errors.filter((branch) => !branch.some(isOtherKind)).sort((a, b) => a.length - b.length)[0];
    if (meant) for (const inner of meant) reportIssue(inner, report);
    else report.error(expected(issue.errors.flat().filter(isOtherKind).flatMap(choicesOf), issue.input));
  } else {
    report.error(explain(issue));
  }
}

/** Whether a branch of a union is for another kind of value altogether, so its complaint would only confuse. */
function isOtherKind(issue: Issue): boolean {
  if (issue.path.length > 0) return false;
  if (issue.code === "invalid_union") return issue.errors.length > 0 && issue.errors.every((b) => b.some(isOtherKind));
  if (issue.code === "invalid_value") return typeof issue.input !== "string" || typeof issue.values[0] !== "string";
  return issue.code === "invalid_type";
}

function choicesOf(issue: Issue): string[] {
  if (issue.code === "invalid_type") return [KINDS[issue.expected] ?? issue.expected];
  if (issue.code === "invalid_union") return issue.errors.flat().flatMap(choicesOf);
  return issue.code === "invalid_value" ? issue.values.map(String) : [];
}

function explain(issue: Issue): string {
  if (issue.code === "invalid_key") return issue.issues[0]?.message ?? issue.message;
  if (issue.code !== "invalid_type" && issue.code !== "invalid_value") return issue.message;
  if (issue.input === undefined) return "This key is required.";
  if (issue.code === "invalid_value" && typeof issue.input === "string") {
    return unknownName("choice", issue.input, choicesOf(issue));
  }
  return expected(choicesOf(issue), issue.input);
}

function expected(choices: string[], input: unknown): string {
  if (input === undefined) return "This key is required.";
  const list = Array.isArray(input) ? "a list" : undefined;
  const found =
    input === null ? "nothing" : isPlainObject(input) ? "keys with values" : (list ?? JSON.stringify(input));
  return `Expected ${[...new Set(choices)].join(" or ")}, but found ${found}.`;
}
