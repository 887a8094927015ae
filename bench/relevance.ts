// npm run bench:relevance [-- FOLDER]
// FOLDER holds docs.jsonl (id, title, text), queries.jsonl (id, text) and qrels.tsv (query, document, grade).
import fs from "node:fs";
import path from "node:path";
import { sql } from "drizzle-orm";
import lunr from "lunr";
import { closeDatabase, query, runScript } from "@/db/client";
import { operator } from "@/lib/access/actor";
import { entityFor } from "@/lib/access/entities";
import { createUser } from "@/lib/directory/users";
import { openPortal } from "@/lib/portal/open";
import { createRecords } from "@/lib/records/create";
import { MOST_RECORDS_A_WRITE } from "@/lib/records/input";
import type { SearchResponse } from "@/lib/search/types";
import { bundleRanker } from "./offline/bundle-ranker";
import { millisecondsOf, printTable, summarize } from "./support/measure";
import { apiAs, startBenchServer, useBenchDatabase } from "./support/site";

type Ranker = (text: string) => Promise<string[]>;

const folder = path.resolve(process.argv[2] ?? "../shared/data/scifact");
if (!fs.existsSync(folder)) throw new Error(`There is no collection at ${folder}. Name its folder.`);
const linesOf = (name: string): string[] =>
  fs.readFileSync(path.join(folder, name), "utf8").split(/\r?\n/).filter(Boolean);
const documents = linesOf("docs.jsonl").map((line) => JSON.parse(line) as { id: string; title: string; text: string });
const queries = linesOf("queries.jsonl").map((line) => JSON.parse(line) as { id: string; text: string });
const grades = new Map<string, Map<string, number>>();
for (const [id = "", document = "", grade] of linesOf("qrels.tsv").map((line) => line.split("\t"))) {
  if (Number(grade) > 0) grades.set(id, (grades.get(id) ?? new Map<string, number>()).set(document, Number(grade)));
}

await useBenchDatabase("relevance", { fresh: true });
await openPortal();
for (let at = 0; at < documents.length; at += MOST_RECORDS_A_WRITE) {
  const batch = documents.slice(at, at + MOST_RECORDS_A_WRITE);
  const inputs = batch.map(({ id, title, text }) => ({ id, values: { title: title || id, text } }));
  await createRecords(operator(), entityFor(operator(), "solutions"), inputs);
}
const server = await startBenchServer();
try {
  const user = await createUser(operator(), { name: "judge", roles: ["admin"] });
  const call = await apiAs(server, user.id);
  const switchboard: Ranker = async (text) => {
    const { hits } = await call<SearchResponse>(`/search?in=solutions&limit=10&q=${encodeURIComponent(text)}`);
    return hits.map(({ id }) => id);
  };
  printTable(`${path.basename(folder)}: ${documents.length} documents, ${grades.size} judged queries`, [
    await judge("Switchboard, through HTTP", switchboard),
    await judge("Switchboard, offline bundle", await bundleRanker(server, user.id, "solutions")),
    await judge("PostgreSQL, any word, ts_rank", await tsRank()),
    await judge("lunr", plainLunr()),
  ]);
} finally {
  await server.stop();
  await closeDatabase();
}

async function judge(ranker: string, rank: Ranker): Promise<Record<string, string | number>> {
  const gain = (found: number[]): number =>
    found.slice(0, 10).reduce((sum, grade, at) => sum + grade / Math.log2(at + 2), 0);
  const times: number[] = [];
  let sum = 0;
  for (const { id, text } of queries) {
    const relevant = grades.get(id);
    if (!relevant) continue;
    let ranking: string[] = [];
    times.push(await millisecondsOf(async () => (ranking = await rank(text))));
    sum +=
      gain(ranking.map((document) => relevant.get(document) ?? 0)) / gain([...relevant.values()].sort((a, b) => b - a));
  }
  return { ranker, "nDCG@10": (sum / times.length).toFixed(4), "p50 ms": summarize(times).p50 };
}

async function tsRank(): Promise<Ranker> {
  await runScript(`
    CREATE TABLE baseline AS
    SELECT id, setweight(to_tsvector('english', title), 'A') || to_tsvector('english', coalesce(text, '')) AS words
    FROM switchboard.solutions;
    CREATE INDEX ON baseline USING gin (words)`);
  return async (text) => {
    const rows = await query<{ id: string }>(sql`
      SELECT id FROM baseline, CAST(replace(plainto_tsquery('english', ${text})::text, '&', '|') AS tsquery) wanted
      WHERE words @@ wanted ORDER BY ts_rank(words, wanted) DESC LIMIT 10`);
    return rows.map(({ id }) => id);
  };
}

/** With lunr's own analyzer. */
function plainLunr(): Ranker {
  const index = lunr((builder) => {
    builder.field("title");
    builder.field("text");
    for (const document of documents) builder.add(document);
  });
  return async (text) => {
    const words = lunr.tokenizer(text).map((token) => lunr.trimmer(token).toString());
    return index.query((built) => built.term(words.filter(Boolean), {})).map(({ ref }) => ref);
  };
}
