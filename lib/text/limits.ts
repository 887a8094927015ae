import { AppError } from "@/lib/errors/app-error";
import { type MessageValues, msg } from "@/lib/i18n/message";

export const MEGABYTE = 1024 * 1024;

/** What one import reads at most. */
export const READ_LIMITS = {
  fileBytes: 2048 * MEGABYTE,
  unpackedBytes: 2048 * MEGABYTE,
  /** Applies to parts of a zip file that unpack to more than `rowBytes`. Real tables pack about 5 to 30 times. */
  packingRatio: 300,
  /** A workbook's shared texts are the one part that is held in memory. */
  sharedTextBytes: 256 * MEGABYTE,
  files: 20_000,
  rows: 5_000_000,
  columns: 1000,
  rowBytes: 16 * MEGABYTE,
  nesting: 32,
} as const;

export function tooLarge(limit: keyof typeof READ_LIMITS, values: MessageValues = {}): AppError {
  const amount = READ_LIMITS[limit] / (limit.endsWith("Bytes") ? MEGABYTE : 1);
  return new AppError("too_large", msg(`text.limits.${limit}`, { limit: amount, ...values }));
}

export function unreadable(key: string, values?: MessageValues): AppError {
  return new AppError("invalid", msg(`text.${key}`, values));
}
