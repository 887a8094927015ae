import type { ErrorBody, ErrorCode } from "@/lib/errors/error-body";

type QueryValue = string | number | boolean | null | undefined | readonly string[];

interface ApiOptions {
  /** GET by default, or POST when there is a body. */
  method?: "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
  /** Lists are joined with commas; empty values are left out. */
  query?: Record<string, QueryValue>;
  /** Sent as JSON, unless it is a file or form data. */
  body?: unknown;
  headers?: Record<string, string>;
  signal?: AbortSignal;
}

/** An ErrorBody that can be thrown. Its message is in the user's language. */
export class ApiError extends Error implements ErrorBody {
  override readonly name = "ApiError";
  readonly code: ErrorCode;
  readonly fields?: Record<string, string>;
  readonly details?: Record<string, unknown>;

  /** `status` is 0 when the server was not reached. */
  constructor(
    body: ErrorBody,
    readonly status: number,
  ) {
    super(body.message);
    this.code = body.code;
    this.fields = body.fields;
    this.details = body.details;
  }
}

/** Calls a route under /api/v1 from the browser, such as `api("/search", { query: { q } })`. Throws ApiError. */
export async function api<T = void>(path: string, options: ApiOptions = {}): Promise<T> {
  const { query, body, signal, method = body === undefined ? "GET" : "POST" } = options;
  const raw = body === undefined || body instanceof FormData || body instanceof Blob;
  const headers = { ...(!raw && { "content-type": "application/json" }), ...options.headers };
  let status = 0;
  try {
    const response = await fetch(apiUrl(path, query), {
      method,
      signal,
      headers,
      body: raw ? body : JSON.stringify(body),
    });
    const text = await response.text();
    status = response.status;
    const answer: unknown = text ? JSON.parse(text) : undefined;
    if (response.ok) return answer as T;
    throw new ApiError((answer as { error: ErrorBody }).error, status);
  } catch (error) {
    if (error instanceof ApiError || signal?.aborted) throw error;
    // No answer, or a proxy's page in place of ours.
    throw new ApiError(unreachable(), status);
  }
}

/** The address of an API route, for links and downloads. */
export function apiUrl(path: string, query: Record<string, QueryValue> = {}): string {
  const pairs = Object.entries(query).map(([name, value]) => [name, String(value ?? "")]);
  const search = new URLSearchParams(pairs.filter(([, value]) => value)).toString();
  return `/api/v1${path}${search && `?${search}`}`;
}

/** What to tell the user about anything that a call to the server threw. */
export function errorBodyOf(error: unknown): ErrorBody {
  return error instanceof ApiError ? error : unreachable();
}

function unreachable(): ErrorBody {
  // The root layout leaves the translated text on <body>, where code outside React can read it.
  return { code: "unavailable", message: document.body.dataset.unreachable ?? "" };
}
