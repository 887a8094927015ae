import { type Locale, type Message, msg } from "@/lib/i18n/message";
import { translate } from "@/lib/i18n/translate";
import { currentRequestId, log } from "@/lib/logging/log";
import { isConnectionError, isLockTimeout } from "@/db/errors";
import type { ErrorBody, ErrorCode } from "./error-body";

export interface ErrorExtras {
  fields?: Record<string, Message>;
  details?: Record<string, unknown>;
  /** Which input of a batch was refused, counted from 0. */
  position?: number;
}

/** A refusal whose words are safe to show. `message` is the English text, with the reason of each field. */
export class AppError extends Error {
  override readonly name = "AppError";

  constructor(
    readonly code: ErrorCode,
    readonly text: Message,
    readonly extras: ErrorExtras = {},
  ) {
    const reasons = Object.entries(extras.fields ?? {}).map(([name, why]) => `${name}: ${translate(why, "en")}`);
    super([translate(text, "en"), ...reasons].join(" "));
  }
}

/** Use this, not `instanceof`: the class exists once in each of Next.js's bundles. */
export function isAppError(error: unknown, code?: ErrorCode): error is AppError {
  return error instanceof Error && error.name === "AppError" && (!code || (error as AppError).code === code);
}

/** For missing and hidden things alike. */
export function notFound(): AppError {
  return new AppError("not_found", msg("errors.notFound"));
}

export function forbidden(text: Message = msg("errors.forbidden")): AppError {
  return new AppError("forbidden", text);
}

export function invalid(fields: Record<string, Message>, extras: ErrorExtras = {}): AppError {
  return new AppError("invalid", msg("errors.invalid"), { ...extras, fields });
}

/** What may be told about any error. The text of an unexpected one goes only to the log. */
export function describeError(error: unknown, locale: Locale): ErrorBody {
  if (isLockTimeout(error)) return { code: "conflict", message: translate(msg("errors.locked"), locale) };
  if (error instanceof Error && error.name === "CommitRefused")
    return { code: "conflict", message: translate(msg("writes.refused", { reason: error.message }), locale) };
  if (!isAppError(error)) {
    log.error({ err: error }, "unexpected error");
    if (isConnectionError(error)) return { code: "unavailable", message: translate(msg("errors.database"), locale) };
    return { code: "internal", message: translate(msg("errors.internal", { id: currentRequestId() ?? "-" }), locale) };
  }
  const { fields, details } = error.extras;
  return {
    code: error.code,
    message: translate(error.text, locale),
    fields: fields && Object.fromEntries(Object.entries(fields).map(([name, why]) => [name, translate(why, locale)])),
    details,
  };
}
