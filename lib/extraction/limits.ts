import { AppError } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";

export interface ExtractionLimits {
  seconds: number;
  megabytes: number;
  /** Text beyond this is left out. */
  characters: number;
}

export const EXTRACTION_LIMITS: ExtractionLimits = { seconds: 60, megabytes: 768, characters: 5_000_000 };

export const FAILURES = ["unsupported", "damaged", "password", "time", "memory"] as const;
export type Failure = (typeof FAILURES)[number];

export interface RawText {
  text: string;
  title?: string;
}

export function unreadable(failure: Failure): AppError {
  return new AppError("invalid", msg(`extraction.${failure}`), { details: { failure } });
}
