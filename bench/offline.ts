// npm run bench:offline [-- slow offline update lunr] [--records=N] [--fresh]
// Runs the named parts, or all. Relevance offline is a row of bench:relevance.
import { gzipSync } from "node:zlib";
import type { Browser } from "@playwright/test";
import { sql } from "drizzle-orm";
import lunr from "lunr";
import { closeDatabase, query, queryOne } from "@/db/client";
import { operator } from "@/lib/access/actor";
import { entityFor } from "@/lib/access/entities";
import { createUser } from "@/lib/directory/users";
import { openPortal } from "@/lib/portal/open";
import { getRecord } from "@/lib/records/read";
import { updateRecord } from "@/lib/records/update";
import { fetcherFor } from "./offline/bundle-ranker";
import { openLine } from "./offline/slow-line";
import { type Keystroke, launchBrowser, PASSWORD, signedInPage, typeAndTime } from "./offline/typist";
import { generateCorpus, idOf, seededRandom, textOf, TITLE_WORDS, tokensOf } from "./search/corpus";
import { buildOwnIndex, fillDatabase } from "./search/fill";
import { millisecondsOf, printTable, summarize } from "./support/measure";
import { type BenchServer, startBenchServer, useBenchDatabase } from "./support/site";

type Row = Record<string, string | number>;

const RECORDS = Number(process.argv.find((argument) => argument.startsWith("--records="))?.split("=")[1] ?? 50_000);
/** For a page to check its caches. */
const SETTLING_MS = 3000;
const LINE = { roundTripMs: 600, bitsPerSecond: 200_000 };
/** Managers may keep nothing on a device, which makes them the baseline. */
const USERS = [
  { name: "whole", role: "agent", categories: 10 },
  { name: "partial", role: "agent", categories: 300 },
  { name: "serveronly", role: "manager", categories: 300 },
  { name: "everything", role: "agent", categories: 1000 },
];

const corpus = generateCorpus(RECORDS);
const random = seededRandom(2);
const anyRecord = (): Uint32Array => tokensOf(corpus, Math.floor(random() * RECORDS));
const wordOfRank = (least: number, most: number): string =>
  textOf(corpus, [least + Math.floor(random() * (most - least))]);
const QUERIES: Record<string, () => string> = {
  "common word": () => wordOfRank(0, 20),
  "rare word": () => wordOfRank(5000, 20_000),
  "three words": () => textOf(corpus, anyRecord().subarray(0, 3)),
  phrase: () => `"${wordOfRank(0, 10)} ${wordOfRank(0, 10)}"`,
  misspelt: () => wordOfRank(1000, 5000).replace(/^(..)(.)(.)/, "$1$3$2"),
  sentence: () => textOf(corpus, anyRecord().subarray(0, 15)),
};

const asked = process.argv.slice(2).filter((argument) => !argument.startsWith("--"));
const runs = (part: string): boolean => asked.length === 0 || asked.includes(part);
if (["update", "offline", "slow"].some(runs)) await measurePortal();
if (runs("lunr")) printTable(`Baseline: the same records in one plain lunr index, in Node.js`, await plainLunr());

async function measurePortal(): Promise<void> {
  const isNew = await useBenchDatabase(`offline_${RECORDS}`, {
    yaml: "offline: { roles: [agent], indexes: { solutions: { cacheSize: 600 } } }",
  });
  await openPortal();
  if (isNew) await fill();
  const [server, browser] = [await startBenchServer(), await launchBrowser()];
  try {
    if (runs("update")) printTable(`A bundle of ${RECORDS} records`, await bundleAndUpdate(server));
    if (runs("offline")) printTable(`Typing offline, in ${RECORDS} records`, await typingOffline(browser, server));
    if (runs("slow")) printTable("Typing at 600 ms and 200 kbit/s", await typingOnSlowLine(browser, server));
  } finally {
    await browser.close();
    await server.stop();
    await closeDatabase();
  }
}

async function fill(): Promise<void> {
  await fillDatabase(corpus);
  await buildOwnIndex();
  for (const { name, role, categories } of USERS) {
    const group = await queryOne<{ id: string }>(
      sql`SELECT id FROM switchboard.groups WHERE name = ${`Granted ${categories}`}`,
    );
    await createUser(operator(), { name, password: PASSWORD, roles: [role], groups: [group.id] });
  }
}

async function bundleAndUpdate(portal: BenchServer): Promise<Row[]> {
  await query(sql`DELETE FROM switchboard.bundle_shards`);
  const user = await queryOne<{ id: string }>(sql`SELECT id FROM switchboard.users WHERE name = 'everything'`);
  const get = await fetcherFor(portal, user.id);
  const download = async (route: string): Promise<{ bytes: number; seconds: string; revision: string }> => {
    const started = performance.now();
    const response = await get(route);
    const { byteLength: bytes } = await response.arrayBuffer();
    const revision = response.headers.get("etag")?.replaceAll('"', "") ?? "";
    return { bytes, seconds: ((performance.now() - started) / 1000).toFixed(1), revision };
  };
  const [built, shared] = [await download("/bundles/solutions"), await download("/bundles/solutions")];
  const solutions = entityFor(operator(), "solutions");
  for (let edit = 0; edit < 10; edit++) {
    const { id, version } = await getRecord(operator(), solutions, idOf(Math.floor(random() * RECORDS)));
    await updateRecord(operator(), solutions, { id, version, values: { keywords: `edit ${version}` } });
  }
  const update = await download(`/bundles/solutions?since=${shared.revision}`);
  return Object.entries({
    "whole, with its build": built,
    "whole, built already": shared,
    "update after 10 edits": update,
  }).map(([what, { bytes, seconds }]) => ({
    what,
    seconds,
    kB: Math.round(bytes / 1000),
    "% of whole": ((100 * bytes) / built.bytes).toFixed(3),
  }));
}

async function typingOffline(using: Browser, portal: BenchServer): Promise<Row[]> {
  const page = await signedInPage(using, portal.url, "everything");
  await page.goto("/offline");
  await page.getByRole("checkbox", { name: "Solutions" }).check();
  await page.getByText("Ready offline").waitFor();
  await page.getByText("opens on this device").waitFor();
  await page.context().setOffline(true);
  const opening = await millisecondsOf(async () => {
    await page.goto(`/search?q=${wordOfRank(0, 20)}`);
    await page.getByRole("grid").waitFor();
  });
  console.error(`From opening the page offline to its first results: ${Math.round(opening)} ms`);

  const timed = new Map(Object.keys(QUERIES).map((kind) => [kind, [] as Keystroke[]]));
  for (let round = 0; round < 8; round++) {
    for (const [kind, next] of Object.entries(QUERIES))
      timed.get(kind)?.push(...(await typeAndTime(page, next(), kind === "phrase" ? 1 : 3)));
  }
  await page.context().close();
  return [...timed, ["all", [...timed.values()].flat()] as const].map(([kind, keystrokes]) => ({
    query: kind,
    ...figures(keystrokes),
  }));
}

async function typingOnSlowLine(using: Browser, portal: BenchServer): Promise<Row[]> {
  const rows: Row[] = [];
  const queries = Array.from({ length: 7 }, () => textOf(corpus, anyRecord().subarray(0, 2)));
  for (const { name, role } of USERS.slice(0, 3)) {
    const line = await openLine(portal.url);
    const page = await signedInPage(using, line.url, name);
    await page.goto("/offline");
    if (role === "agent") {
      await page
        .getByRole("listitem")
        .filter({ hasText: "Solutions" })
        .getByText(/cached/i)
        .waitFor();
      await page.getByText("opens on this device").waitFor();
    }
    await page.goto("/search?in=solutions");
    await page.getByText(/Find anything|Recent searches/).waitFor();
    await page.waitForTimeout(SETTLING_MS);
    line.slowDown(LINE.roundTripMs, LINE.bitsPerSecond);
    let requests = 0;
    page.on("request", (request) => request.url().includes("/api/v1/search?") && requests++);
    const keystrokes: Keystroke[] = [];
    for (const text of queries) keystrokes.push(...(await typeAndTime(page, text, 3)));
    const local = keystrokes.filter(({ source }) => source !== "server").length;
    rows.push({ device: name, ...figures(keystrokes), "answered locally": local, "search requests": requests });
    await page.context().close();
    line.close();
  }
  return rows;
}

function figures(keystrokes: Keystroke[]): Row {
  const [results, echo] = [
    summarize(keystrokes.map(({ ms }) => ms)),
    summarize(keystrokes.map(({ echoMs }) => echoMs)),
  ];
  return {
    keys: keystrokes.length,
    "p50 ms": results.p50,
    "p95 ms": results.p95,
    "max ms": results.max,
    "letter shown, p95 ms": echo.p95,
    "letter shown, max ms": echo.max,
  };
}

/** With lunr's own file format and query method. Its size leaves out the records' text, and its times all drawing. */
async function plainLunr(): Promise<Row[]> {
  const started = performance.now();
  const index = lunr((builder) => {
    builder.field("title");
    builder.field("text");
    for (let record = 0; record < RECORDS; record++) {
      const tokens = tokensOf(corpus, record);
      builder.add({
        id: idOf(record),
        title: textOf(corpus, tokens.subarray(0, TITLE_WORDS)),
        text: textOf(corpus, tokens.subarray(TITLE_WORDS)),
      });
    }
  });
  const rows: Row[] = [
    {
      what: "build",
      "p50 ms": Math.round(performance.now() - started),
      kB: Math.round(gzipSync(JSON.stringify(index)).length / 1000),
    },
  ];
  for (const kind of ["common word", "rare word", "three words", "sentence"]) {
    const times: number[] = [];
    for (let round = 0; round < 12; round++) {
      const words = QUERIES[kind]?.().split(" ") ?? [];
      times.push(await millisecondsOf(async () => index.query((built) => built.term(words, {}))));
    }
    rows.push({ what: kind, "p50 ms": summarize(times).p50, "p95 ms": summarize(times).p95 });
  }
  return rows;
}
