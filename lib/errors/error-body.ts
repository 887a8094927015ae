/** Each code has one HTTP status, which the API description also uses. */
export const ERROR_STATUS = {
  bad_request: 400,
  unauthenticated: 401,
  forbidden: 403,
  not_found: 404,
  conflict: 409,
  too_large: 413,
  invalid: 422,
  too_many_requests: 429,
  internal: 500,
  unavailable: 503,
} as const;

export type ErrorCode = keyof typeof ERROR_STATUS;

/** An error as the API and server actions send it, in the reader's language. */
export interface ErrorBody {
  code: ErrorCode;
  message: string;
  fields?: Record<string, string>;
  /** What a screen needs to recover, such as `current`, the record that won a conflict. */
  details?: Record<string, unknown>;
}

/** What every server action answers. */
export type ActionResult<T = undefined> = { ok: true; value: T } | { ok: false; error: ErrorBody };
