import type { z } from "zod";
import { type Message, msg } from "@/lib/i18n/message";
import { AppError } from "./app-error";

/** Checks outside input against a schema. A refusal names each field that is wrong. */
export function parseInput<T extends z.ZodType>(
  schema: T,
  input: unknown,
  code: "invalid" | "bad_request" = "invalid",
): z.output<T> {
  const result = schema.safeParse(input, { reportInput: true });
  if (result.success) return result.data;
  const fields = Object.fromEntries(result.error.issues.flatMap(explain));
  throw new AppError(code, msg("errors.invalid"), { fields });
}

function explain(issue: z.core.$ZodIssue): [string, Message][] {
  if (issue.code === "unrecognized_keys") {
    return issue.keys.map((key) => [[...issue.path, key].join("."), msg("errors.unknownField")]);
  }
  return [[issue.path.join(".") || "input", reason(issue)]];
}

function reason(issue: z.core.$ZodIssue): Message {
  if (issue.input === undefined || issue.input === "") return msg("fields.required");
  if (issue.code === "too_big" && issue.origin === "string") {
    return msg("fields.tooLong", { limit: Number(issue.maximum) });
  }
  if (issue.code === "too_small" && issue.origin === "string") {
    return msg("fields.tooShort", { limit: Number(issue.minimum) });
  }
  return issue.message;
}
