import type { SourceRecord } from "./types";

export interface SourceRequest {
  /** Words for the source's own search. */
  text?: string;
  /** A value that the source narrows by, under its own name for it. */
  narrowedBy?: { parameter: string; value: string };
}

/** How one kind of external system is read. Either method throws a `SourceFailure` when the system does not answer. */
export interface SourceAdapter {
  /** Page after page, until the caller stops or the list ends. */
  list(request: SourceRequest): AsyncIterable<SourceRecord[]>;
  /** Absent when the list has all there is to know. Gives undefined for a record that does not exist. */
  read?(id: string): Promise<SourceRecord | undefined>;
}

/** The pace that all processes keep with one source. */
export interface Pace {
  /** Resolves when a request may be sent, or throws a `SourceFailure` when that is too long to wait. */
  turn(): Promise<void>;
  holdOff(seconds: number): Promise<void>;
}

/** Its message is for administrators, and never holds a header's value. */
export class SourceFailure extends Error {
  override readonly name = "SourceFailure";

  /** `ofOneRequest`: it says nothing about how the source would answer someone else. */
  constructor(
    message: string,
    readonly ofOneRequest = false,
  ) {
    super(message);
  }
}

export function isSourceFailure(error: unknown): error is SourceFailure {
  return error instanceof Error && error.name === "SourceFailure";
}
