import fs from "node:fs";
import path from "node:path";
import type { PGlite, Transaction } from "@electric-sql/pglite";
import { type Connection, type Driver, type OpenTransaction, type Parameter, RESULT_PARSERS } from "./driver";
import { lockFolder } from "./folder-lock";

const BIGINT_ARRAY = 1016;

const serialize = (value: Parameter): string =>
  typeof value === "string" ? value : `\\x${Buffer.from(value ?? []).toString("hex")}`;
const SERIALIZERS = new Proxy({}, { get: () => serialize });
const PARSERS = { ...RESULT_PARSERS, [BIGINT_ARRAY]: (text: string) => text.slice(1, -1).split(",").filter(Boolean) };

export async function embeddedDriver(dataFolder: string): Promise<Driver> {
  fs.mkdirSync(dataFolder, { recursive: true, mode: 0o700 });
  const unlock = lockFolder(dataFolder);
  try {
    const database = await openFolder(path.join(/* turbopackIgnore: true */ dataFolder, "database"));
    const connection = connectionOf(database);
    return {
      kind: "embedded",
      run: (...query) => connection.run(...query).finally(letOthersRun),
      script: connection.script,
      transaction: (work) => database.transaction((tx) => work(transactionOf(tx))).finally(letOthersRun),
      close: () => database.close().finally(unlock),
    };
  } catch (error) {
    unlock();
    throw error;
  }
}

async function openFolder(folder: string): Promise<PGlite> {
  const [{ PGlite }, { postgis }] = await Promise.all([
    import("@electric-sql/pglite"),
    import("@electric-sql/pglite-postgis"),
  ]);
  const open = (dataDir: string): Promise<PGlite> => PGlite.create({ dataDir, extensions: { postgis } });
  if (!fs.existsSync(folder)) {
    // Made aside and then renamed, so that an interrupted first start leaves no half-made database.
    const draft = `${folder}.new`;
    fs.rmSync(draft, { recursive: true, force: true });
    await (await open(draft)).close();
    fs.renameSync(draft, folder);
  }
  const database = await open(folder);
  await database.exec("SET TIME ZONE 'UTC'; SET work_mem = '32MB'");
  return database;
}

function transactionOf(tx: Transaction): OpenTransaction {
  const open: OpenTransaction = {
    ...connectionOf(tx),
    async savepoint(work) {
      await tx.exec("SAVEPOINT step");
      try {
        const result = await work(open);
        await tx.exec("RELEASE SAVEPOINT step");
        return result;
      } catch (error) {
        await tx.exec("ROLLBACK TO SAVEPOINT step; RELEASE SAVEPOINT step");
        throw error;
      }
    },
  };
  return open;
}

function connectionOf(client: PGlite | Transaction): Connection {
  return {
    async run(text, parameters, rowsAs) {
      const rowMode = rowsAs === "arrays" ? "array" : "object";
      return (await client.query(text, parameters, { rowMode, parsers: PARSERS, serializers: SERIALIZERS })).rows;
    },
    async script(text) {
      await client.exec(text);
    },
  };
}

/** Queries here never wait on a socket, so a loop of them would keep requests and timers from their turn. */
function letOthersRun(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}
