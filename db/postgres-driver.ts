import postgres, { type Sql, type TransactionSql } from "postgres";
import { type Connection, type Driver, type OpenTransaction, RESULT_PARSERS } from "./driver";

const JSON_TYPES = [114, 3802];
const asText = (text: string): string => text;

/** `tuned` turns JIT off, which would spend longer compiling the portal's short queries than running them. */
export function postgresDriver(url: string, poolSize: number, tuned: boolean): Driver {
  const pool = postgres(url, {
    max: poolSize,
    // Named statements would break behind PgBouncer, and their generic plans ignore how many grants a user has.
    prepare: false,
    // PgBouncer loses answers to pipelined queries, and a slow query would hold up those sent behind it.
    max_pipeline: 1,
    connect_timeout: 10,
    idle_timeout: 300,
    onnotice: () => undefined,
    connection: { application_name: "switchboard", ...(tuned && { jit: "off" }) },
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
    // It must be the driver's own: it fails a transaction for any error that it did not see rolled back.
    savepoint: async (work) =>
      (await tx.savepoint(async (inner) => ({ value: await work(transactionOf(inner)) }))).value,
  };
}

function connectionOf(client: Sql | TransactionSql): Connection {
  return {
    async run(text, parameters, rowsAs) {
      const query = client.unsafe(text, parameters, { simple: false });
      return [...(await (rowsAs === "arrays" ? query.values() : query))];
    },
    async script(text) {
      await client.unsafe(text);
    },
  };
}
