import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { promisify } from "node:util";
import { sql } from "drizzle-orm";
import { millisecondsOf } from "@/bench/support/measure";
import { query, queryOne, runScript, transaction } from "@/db/client";
import { array } from "@/db/sql";
import { operator } from "@/lib/access/actor";
import { setGrant } from "@/lib/catalogs/grants";
import { createGroup } from "@/lib/directory/groups";
import { createUser } from "@/lib/directory/users";
import { productPath } from "@/lib/settings/settings";
import { CATEGORIES, type Corpus, TITLE_WORDS, idOf, textOf, tokensOf } from "./corpus";

/** How many of the categories each user is granted: the first so many. */
export const GRANTED = [10, 300, 1000];
const ROWS_A_STATEMENT = 5000;

/** Category `n` of the corpus has the id `n + 1`. The rows go in by plain SQL, so no index knows them yet. */
export async function fillDatabase(corpus: Corpus): Promise<void> {
  await query(
    sql`INSERT INTO switchboard.categories (name) SELECT 'Category ' || n FROM generate_series(1, ${CATEGORIES}::int) n`,
  );
  for (const granted of GRANTED) {
    const group = await createGroup(operator(), { name: `Granted ${granted}` });
    await transaction(async () => {
      for (let id = 1; id <= granted; id++) await setGrant(operator(), String(id), group.id, { read: true });
    });
    await createUser(operator(), { name: `agent${granted}`, roles: ["agent"], groups: [group.id] });
  }
  for (let first = 0; first < corpus.size; first += ROWS_A_STATEMENT) {
    const records = Array.from({ length: Math.min(ROWS_A_STATEMENT, corpus.size - first) }, (_, at) => first + at);
    const titles = records.map((record) => textOf(corpus, tokensOf(corpus, record).subarray(0, TITLE_WORDS)));
    const texts = records.map((record) => textOf(corpus, tokensOf(corpus, record).subarray(TITLE_WORDS)));
    const categories = records.map((record) => (corpus.categories[record] ?? 0) + 1);
    const ids = array(records.map(idOf));
    await transaction(async () => {
      await runScript("SET LOCAL session_replication_role = replica");
      await query(sql`
        INSERT INTO switchboard.solutions (id, title, text) SELECT * FROM unnest(${ids}, ${array(titles)}, ${array(texts)})`);
      await query(sql`
        INSERT INTO switchboard.record_categories (table_id, record_id, category_id)
        SELECT 'switchboard.solutions', * FROM unnest(${ids}, ${array(categories, "bigint")})`);
    });
  }
  await runScript("VACUUM ANALYZE");
}

export async function buildBaseline(): Promise<Record<string, string | number>> {
  await runScript("DROP TABLE IF EXISTS baseline");
  const milliseconds = await millisecondsOf(() =>
    runScript(`
      CREATE TABLE baseline AS
      SELECT s.id, c.category_id,
        setweight(to_tsvector('english', s.title), 'A') || to_tsvector('english', s.text) AS words
      FROM switchboard.solutions s JOIN switchboard.record_categories c ON c.record_id = s.id;
      CREATE INDEX ON baseline USING gin (words)`),
  );
  await runScript("VACUUM ANALYZE baseline");
  return { index: "GIN", seconds: Math.round(milliseconds / 1000), "disk MB": await megabytesOf(["baseline"]) };
}

/** Through the command line. Its disk includes the room that merges have freed and not yet used again. */
export async function buildOwnIndex(): Promise<Record<string, string | number>> {
  const tables = ["generations", "documents", "segments", "blocks"].map((name) => `switchboard.search_${name}`);
  await runScript(`TRUNCATE ${tables.join(", ")}`);
  const command = [productPath("bin", "switchboard.js"), "index", "build", "solutions"];
  const child = spawn(process.execPath, command, { stdio: "ignore" });
  const memory = watchMemory(child.pid ?? 0);
  const milliseconds = await millisecondsOf(() => once(child, "exit"));
  const peak = memory.stop();
  if (child.exitCode !== 0) throw new Error("The index build failed.");
  const disk = await megabytesOf(tables);
  await runScript(`VACUUM ANALYZE ${tables.join(", ")}`);
  return { index: "Switchboard", seconds: Math.round(milliseconds / 1000), "disk MB": disk, "peak memory MB": peak };
}

/** `stop` answers the greatest resident size seen, in megabytes. */
export function watchMemory(pid: number): { stop(): number } {
  let peak = 0;
  const look = async (): Promise<void> => {
    const { stdout } = await promisify(execFile)("ps", ["-o", "rss=", "-p", String(pid)]).catch(() => ({
      stdout: "0",
    }));
    peak = Math.max(peak, Math.round(Number(stdout) / 1024));
  };
  const timer = setInterval(look, 1000);
  return { stop: () => (clearInterval(timer), peak) };
}

async function megabytesOf(tables: string[]): Promise<number> {
  const { size } = await queryOne<{ size: number }>(sql`
    SELECT (sum(pg_total_relation_size(name::regclass)) / 2 ^ 20)::int AS size FROM unnest(${array(tables)}) name`);
  return size;
}
