// Times `switchboard import` of generated requests, with audit and indexing, beside COPY of the same rows.
// npm run bench:import -- [ROWS...]   By default 100,000 and 1,000,000 rows.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { pipeline } from "node:stream/promises";
import postgres from "postgres";
import { closeDatabase } from "@/db/client";
import { indexWords } from "@/lib/audit/word-index";
import { openPortalDatabase } from "@/lib/portal/open";
import { productPath, variable } from "@/lib/settings/settings";
import { writeCsv } from "@/lib/text/csv-writer";
import { millisecondsOf, printTable } from "./support/measure";
import { useBenchDatabase } from "./support/site";

const COLUMNS = ["id", "title", "text", "status", "address", "created_at", "latitude", "longitude"];
const VOCABULARY = 20_000;
const PRINT_PEAK = "data:text/javascript,process.on('exit',()=>console.log('peak',process.resourceUsage().maxRSS))";

const sizes = process.argv.slice(2).map(Number).filter(Boolean);
const results: Record<string, string | number>[] = [];
for (const rows of sizes.length > 0 ? sizes : [100_000, 1_000_000]) results.push(await measure(rows));
printTable("Import of requests from CSV", results);

async function measure(rows: number): Promise<Record<string, string | number>> {
  await useBenchDatabase("import", { fresh: true });
  const [file, exported] = ["requests.csv", "exported.csv"].map((name) => productPath(".cache/bench/import", name)) as [
    string,
    string,
  ];
  await pipeline(
    writeCsv(
      COLUMNS.map((name) => ({ name })),
      requests(rows),
    ),
    fs.createWriteStream(file),
  );
  await command("migrate");
  const sql = postgres(variable("DATABASE_URL") ?? "", { max: 1, onnotice: () => undefined });
  await sql`INSERT INTO switchboard.organizations (name) VALUES ('Desk')`;
  await sql.unsafe(`CREATE TABLE copied (${COLUMNS.map((name) => `${name} text`).join(", ")}, PRIMARY KEY (id))`);
  const copy = await millisecondsOf(async () =>
    pipeline(fs.createReadStream(file), await sql`COPY copied FROM STDIN (FORMAT csv, HEADER)`.writable()),
  );

  const imported = await command("import", "requests", file, "--organization", "Desk");
  const [counts] = await sql`SELECT (SELECT count(*)::int FROM switchboard.requests) AS records,
    (SELECT count(*)::int FROM switchboard.audit_events WHERE action = 'create') AS audited,
    (SELECT count(*)::int FROM switchboard.search_documents) AS indexed`;
  await sql.end();
  if (counts?.records !== rows || counts.audited !== rows || counts.indexed !== rows)
    throw new Error(`Rows are missing: ${JSON.stringify(counts)}`);
  await openPortalDatabase();
  const words = await millisecondsOf(indexWords).finally(closeDatabase);
  const written = await command("export", "requests", "--output", exported);
  const megabytes = Math.round(fs.statSync(file).size / 2 ** 20);
  for (const each of [file, exported]) fs.rmSync(each);
  return {
    Rows: rows,
    "File, MB": megabytes,
    "Import, s": imported.seconds,
    "Peak memory, MB": imported.megabytes,
    "Audit words afterwards, s": (words / 1000).toFixed(1),
    "COPY alone, s": (copy / 1000).toFixed(1),
    "Export, s": written.seconds,
    "Its peak memory, MB": written.megabytes,
  };
}

async function command(...words: string[]): Promise<{ seconds: string; megabytes: number }> {
  const child = spawn(process.execPath, ["--import", PRINT_PEAK, productPath("bin", "switchboard.js"), ...words], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  let output = "";
  child.stdout.on("data", (chunk: Buffer) => (output += chunk));
  const time = await millisecondsOf(() => once(child, "close"));
  if (child.exitCode !== 0) throw new Error(`switchboard ${words[0]} failed.`);
  return { seconds: (time / 1000).toFixed(1), megabytes: Math.round(Number(/peak (\d+)/.exec(output)?.[1]) / 1024) };
}

/** About 30 words a request, the frequent ones far more often than the rest, with US dates and a point. */
function* requests(count: number): Generator<(string | number)[]> {
  let state = 1;
  const random = (): number => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  const upTo = (most: number): number => 1 + Math.floor(random() * most);
  const word = (): string =>
    [...String(Math.floor(VOCABULARY ** random()))].map((digit) => `${"bdfgklmnpr"[Number(digit)]}o`).join("");
  const words = (length: number): string => Array.from({ length }, word).join(" ");
  for (let id = 1; id <= count; id++) {
    const opened = `${upTo(12)}/${upTo(28)}/2025 ${upTo(12)}:${9 + upTo(50)} ${random() < 0.5 ? "AM" : "PM"}`;
    const point = [42.2 + random() / 5, -71.2 + random() / 5].map((degrees) => Number(degrees.toFixed(5)));
    yield [
      `C${id}`,
      words(4),
      words(24),
      random() < 0.8 ? "Closed" : "Open",
      `${upTo(999)} ${word()} St`,
      opened,
      ...point,
    ];
  }
}
