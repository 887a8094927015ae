import { AppError } from "@/lib/errors/app-error";
import type { ErrorCode } from "@/lib/errors/error-body";
import { type MessageValues, msg } from "@/lib/i18n/message";

/** A reason why a whole import or export cannot go ahead. */
export function refusal(key: string, values?: MessageValues, code: ErrorCode = "invalid"): AppError {
  return new AppError(code, msg(`transfer.refusals.${key}`, values));
}

/** A problem with one slot of one row of a batch. */
export function rowProblem(position: number, slot: string, key: string, values?: MessageValues): AppError {
  const fields = { [slot]: msg(`transfer.problems.${key}`, values) };
  return new AppError("invalid", msg("errors.invalid"), { position, fields });
}
