import { AsyncLocalStorage } from "node:async_hooks";
import { type SQL, sql } from "drizzle-orm";
import { PgDialect } from "drizzle-orm/pg-core";
import { drizzle } from "drizzle-orm/pg-proxy";
import { type Connection, type Driver, type OpenTransaction, toParameter } from "./driver";
import { CommitRefused, databaseFault, isConnectionError } from "./errors";
import { hasReplayed, pickReplica, type Replica } from "./replicas";

type Step = () => Promise<unknown>;

/** A transaction; a replica, which is read outside any; or only the limit for transactions that are yet to begin. */
type Scope =
  | { connection: OpenTransaction; afterCommit: (() => void)[]; late?: Step[]; lockPatienceMs?: undefined }
  | { connection?: Connection; afterCommit?: undefined; late?: undefined; lockPatienceMs?: number };

interface ClientState {
  primary?: Driver;
  replicas: Replica[];
  scope: AsyncLocalStorage<Scope>;
}

// On globalThis, because Next.js bundles this module several times and the embedded database can be opened only once.
const holder = globalThis as { [key: symbol]: ClientState | undefined };
const state = (holder[Symbol.for("switchboard.database")] ??= { replicas: [], scope: new AsyncLocalStorage() });

const dialect = new PgDialect({ casing: "snake_case" });
const DEADLOCK = "40P01";
const REFUSAL_BY_RULE = /^(23|P0001)/;

/** Drizzle's query builder. Like `query`, it runs in the transaction that surrounds the call, if there is one. */
export const db = drizzle(
  async (text, parameters, method) => ({
    rows: await connection().run(text, parameters.map(toParameter), method === "all" ? "arrays" : "objects"),
  }),
  { casing: "snake_case" },
);

/** Runs one statement. `bigint` and `numeric` come back as strings, `timestamptz` as ISO text in UTC. */
export async function query<Row = Record<string, unknown>>(statement: SQL): Promise<Row[]> {
  const { sql: text, params } = dialect.sqlToQuery(statement);
  return (await connection().run(text, params.map(toParameter), "objects")) as Row[];
}

/**
 * Like `query`, for a statement that nearly every request runs, and that takes longer to plan than to run. PostgreSQL
 * keeps its plan, so one plan must suit all values of its parameters.
 */
export async function frequentQuery<Row = Record<string, unknown>>(statement: SQL): Promise<Row[]> {
  const { sql: text, params } = dialect.sqlToQuery(statement);
  return (await connection().run(text, params.map(toParameter), "objects", true)) as Row[];
}

/** Runs a statement that always yields a row. The embedded PostGIS can fail by returning none, so that is an error. */
export async function queryOne<Row = Record<string, unknown>>(statement: SQL): Promise<Row> {
  const [row] = await query<Row>(statement);
  if (!row) throw new Error("The database returned no row where one was due.");
  return row;
}

/** Runs trusted statements without parameters, such as a migration. */
export function runScript(text: string): Promise<void> {
  return connection().script(text);
}

/**
 * Runs `work` in a transaction, or as part of the one that is already open. Every query awaited inside joins it, so
 * the embedded database's single connection cannot wait for itself.
 */
export async function transaction<T>(work: () => Promise<T>): Promise<T> {
  if (inTransaction()) return work();
  const callbacks: (() => void)[] = [];
  const patience = state.scope.getStore()?.lockPatienceMs;
  let isCommitting = false;
  const result = await primary()
    .transaction(async (tx) => {
      if (patience && !isEmbedded()) await tx.script(`SET LOCAL lock_timeout = ${patience}`);
      const value = await state.scope.run({ connection: tx, afterCommit: callbacks }, work);
      isCommitting = true;
      return value;
    })
    .catch((cause: unknown) => {
      const fault = isCommitting ? databaseFault(cause) : undefined;
      throw fault && REFUSAL_BY_RULE.test(fault.code) ? new CommitRefused(fault.message, { cause }) : cause;
    });
  for (const callback of callbacks) callback();
  return result;
}

/** The transactions of `work` fail when they have waited this long for a lock, and give their connection back. */
export function withLockPatience<T>(lockPatienceMs: number, work: () => T): T {
  return state.scope.run({ lockPatienceMs }, work);
}

/** A transaction that starts again when PostgreSQL ends it to break a deadlock. `work` must be repeatable. */
export async function retriedTransaction<T>(work: () => Promise<T>, triesLeft = 3): Promise<T> {
  try {
    return await transaction(work);
  } catch (error) {
    if (inTransaction() || triesLeft === 1 || databaseFault(error)?.code !== DEADLOCK) throw error;
    return retriedTransaction(work, triesLeft - 1);
  }
}

/** Like `transaction`, but a failure undoes only `work`, and a surrounding transaction can go on. */
export async function savepoint<T>(work: () => Promise<T>): Promise<T> {
  const outer = state.scope.getStore();
  if (!outer?.afterCommit) return transaction(work);
  const callbacks: (() => void)[] = [];
  const late: Step[] | undefined = outer.late && [];
  const result = await outer.connection.savepoint((inner) =>
    state.scope.run({ connection: inner, afterCommit: callbacks, late }, work),
  );
  outer.afterCommit.push(...callbacks);
  outer.late?.push(...(late ?? []));
  return result;
}

/** Runs a step that nothing else in the transaction depends on: at once, unless `withLateSteps` surrounds the call. */
export async function mayRunLate(step: Step): Promise<void> {
  const late = state.scope.getStore()?.late;
  if (late) late.push(step);
  else await step();
}

/**
 * For long work in turns. What one turn gives to `mayRunLate` runs when the next has ended, or else at the end of `work`,
 * in the same transaction. A step is dropped with a savepoint that is undone.
 */
export function withLateSteps<T>(work: (endTurn: () => Promise<void>) => Promise<T>): Promise<T> {
  return transaction(async () => {
    const scope = state.scope.getStore() as Scope & { connection: OpenTransaction; afterCommit: (() => void)[] };
    const late: Step[] = [];
    let due: Step[] = [];
    const endTurn = async (): Promise<void> => {
      for (const step of due) await step();
      due = late.splice(0);
    };
    const result = await state.scope.run({ ...scope, late }, () => work(endTurn));
    for (const step of [...due, ...late]) await step();
    return result;
  });
}

/** Runs `work` and undoes it, for previews and dry runs. */
export async function rolledBack<T>(work: () => Promise<T>): Promise<T> {
  const undo = new Error("rolled back on purpose");
  let result: T | undefined;
  await savepoint(async () => {
    result = await work();
    throw undo;
  }).catch((error: unknown) => {
    if (error !== undo) throw error;
  });
  return result as T;
}

/** Calls back once the surrounding transaction has committed, or at once when there is none. */
export function afterCommit(callback: () => void): void {
  const callbacks = state.scope.getStore()?.afterCommit;
  if (callbacks) callbacks.push(callback);
  else callback();
}

/** Starts work apart from the surrounding transaction. Do not await it inside: the embedded database would hang. */
export function detached<T>(work: () => T): T {
  return state.scope.exit(work);
}

/** Holds a named lock until the transaction ends. */
export async function lockUntilCommit(name: string): Promise<void> {
  await query(sql`SELECT pg_advisory_xact_lock(hashtextextended(${name}, 0))`);
}

/** Reads from a replica that has replayed every commit so far, else from the primary. No stale row or right is seen. */
export async function fromReplica<T>(read: () => Promise<T>): Promise<T> {
  const replica = pickReplica(state.replicas);
  if (!replica || state.scope.getStore()?.connection) return read();
  const { position } = await queryOne<{ position: string }>(sql`SELECT pg_current_wal_lsn()::text AS position`);
  if (!(await hasReplayed(replica, position))) return read();
  try {
    return await state.scope.run({ connection: replica.driver }, read);
  } catch (error) {
    // 40001 is a replica cancelling a query that stood in the way of its replay, and 53 one that is out of resources.
    if (isConnectionError(error) || /^(40001|53)/.test(databaseFault(error)?.code ?? "")) return read();
    throw error;
  }
}

export function inTransaction(): boolean {
  return state.scope.getStore()?.afterCommit !== undefined;
}

export function isEmbedded(): boolean {
  return primary().kind === "embedded";
}

export function attachDrivers(driver: Driver, replicas: Driver[]): void {
  Object.assign(state, { primary: driver, replicas: replicas.map((each) => ({ driver: each, restsUntil: 0 })) });
}

export async function closeDatabase(): Promise<void> {
  const drivers = [state.primary, ...state.replicas.map(({ driver }) => driver)];
  Object.assign(state, { primary: undefined, replicas: [] });
  await Promise.all(drivers.map((driver) => driver?.close()));
}

function connection(): Connection {
  return state.scope.getStore()?.connection ?? primary();
}

function primary(): Driver {
  if (!state.primary) throw new Error("The database is not open. Start the portal with `switchboard serve`.");
  return state.primary;
}
