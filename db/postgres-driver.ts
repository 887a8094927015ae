import postgres, { type Sql, type TransactionSql } from "postgres";
import { type Connection, type Driver, type OpenTransaction, RESULT_PARSERS } from "./driver";

const JSON_TYPES = [114, 3802];
const asText = (text: string): string => text;

/** Whether PostgreSQL itself answers. A pooler gives its clients process ids of its own. */
export async function isDirect(url: string): Promise<boolean> {
  const probe = postgres(url, { max: 1, prepare: false, fetch_types: false, connect_timeout: 10 });
  try {
    const rows = await probe.unsafe("SELECT pg_backend_pid() AS pid");
    return rows[0]?.pid === rows.state.pid;
  } finally {
    await probe.end({ timeout: 0 });
  }
}

/** Only a `direct` connection has a session of its own, for settings and prepared statements. */
export function postgresDriver(url: string, poolSize: number, direct: boolean): Driver {
  const pool = postgres(url, {
    max: poolSize,
    prepare: direct,
    // PgBouncer loses answers to pipelined queries, and a slow query would hold up those sent behind it.
    max_pipeline: 1,
    connect_timeout: 10,
    idle_timeout: 300,
    onnotice: () => undefined,
    // JIT would spend longer compiling the portal's short queries than running them.
    connection: { application_name: "switchboard", ...(direct && { jit: "off" }) },
    types: Object.fromEntries([
      ...Object.entries(RESULT_PARSERS).map(([id, parse]) => [id, { to: +id, from: [+id], parse, serialize: asText }]),
      ...JSON_TYPES.map((id) => [
        id,
        { to: id, from: [id], parse: (text: string) => JSON.parse(text), serialize: asText },
      ]),
    ]),
  });
  return {
    kind: "postgres",
    ...connectionOf(pool),
    transaction: async (work) => (await pool.begin(async (tx) => ({ value: await work(transactionOf(tx)) }))).value,
    close: () => pool.end({ timeout: 5 }),
  };
}

function transactionOf(tx: TransactionSql): OpenTransaction {
  return {
    ...connectionOf(tx),
    // The driver fails a transaction for any error that its own savepoint did not roll back, but never releases that
    // one. Thousands of open ones would fill the server's lock table, so ours encloses it.
    async savepoint(work) {
      await tx.unsafe("SAVEPOINT step");
      try {
        return (await tx.savepoint(async (inner) => ({ value: await work(transactionOf(inner)) }))).value;
      } finally {
        await tx.unsafe("RELEASE SAVEPOINT step");
      }
    },
  };
}

function connectionOf(client: Sql | TransactionSql): Connection {
  return {
    async run(text, parameters, rowsAs, frequent = false) {
      // Others are planned anew each time, because a kept plan ignores how many grants a user has.
      const query = client.unsafe(text, parameters, { simple: false, prepare: frequent });
      return [...(await (rowsAs === "arrays" ? query.values() : query))];
    },
    async script(text) {
      await client.unsafe(text);
    },
  };
}
