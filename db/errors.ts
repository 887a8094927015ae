/** The database cannot be used. The message is one line that says why and what to do. */
export class SetupError extends Error {
  override readonly name = "SetupError";
}

/** A deferred constraint or trigger has refused a transaction as it committed. */
export class CommitRefused extends Error {
  override readonly name = "CommitRefused";
}

/** An error that PostgreSQL raised, the same from both drivers. */
export interface DatabaseFault {
  /** The SQLSTATE, such as 23505. */
  code: string;
  message: string;
  constraint?: string;
  column?: string;
  table?: string;
}

export function databaseFault(error: unknown): DatabaseFault | undefined {
  if (!(error instanceof Error)) return undefined;
  const raised = error as Error & Record<string, string | undefined>;
  if (!raised.severity || !raised.code) return databaseFault(error.cause);
  return {
    code: raised.code,
    message: raised.message,
    constraint: raised.constraint_name ?? raised.constraint,
    column: raised.column_name ?? raised.column,
    table: raised.table_name ?? raised.table,
  };
}

export function isUniqueViolation(error: unknown): boolean {
  return databaseFault(error)?.code === "23505";
}

export function isLockTimeout(error: unknown): boolean {
  return databaseFault(error)?.code === "55P03";
}

export function isConnectionError(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  const code = String((error as NodeJS.ErrnoException).code);
  return /^(ECONN|EPIPE|ETIMEDOUT|ENOTFOUND|EAI_|CONNECT|08|57P0)/.test(code) || isConnectionError(error.cause);
}
