export type JobStatus = "queued" | "running" | "done" | "failed" | "cancelled";

export interface JobProgress {
  done: number;
  total?: number;
  /** The handler's own word for what it is doing. */
  step?: string;
}

export interface Job<Input = unknown, Result = unknown> {
  id: string;
  kind: string;
  key: string | null;
  input: Input;
  /** Null when the operator or the portal itself asked for it. */
  userId: string | null;
  status: JobStatus;
  cancelRequested: boolean;
  progress: JobProgress | null;
  result: Result | null;
  /** Safe to show, and in the language of whoever asked. */
  error: string | null;
  createdAt: string;
  startedAt: string | null;
  finishedAt: string | null;
}

export interface JobRequest {
  /** The name of its handler. */
  kind: string;
  /** Any JSON. */
  input?: unknown;
  /** A request joins a waiting job of the same kind and key, and two such jobs never run at once. */
  key?: string;
  /** Also join one that is running, though it may have read its data already. */
  joinRunning?: boolean;
  delaySeconds?: number;
}

export interface RunningJob<Input = unknown> {
  id: string;
  input: Input;
  userId: string | null;
  /** Above 1 when an earlier run was cut off. A handler must be safe to start again. */
  attempt: number;
  /** Aborted on cancel, on shutdown, and when another process has taken the job over. */
  signal: AbortSignal;
  /** Cheap, and safe inside a transaction. Throws once `signal` is aborted. */
  progress(progress: JobProgress): void;
}

export function isFinished({ status }: Pick<Job, "status">): boolean {
  return status !== "queued" && status !== "running";
}
