// npm run bench:search [-- --records 100000,1000000] [--skip-build] [--skip-baseline] [--fresh]
import { parseArgs } from "node:util";
import { sql } from "drizzle-orm";
import { closeDatabase, query, queryOne } from "@/db/client";
import { array } from "@/db/sql";
import { openPortal } from "@/lib/portal/open";
import type { SearchResponse } from "@/lib/search/types";
import { CATEGORIES, type Corpus, generateCorpus } from "./search/corpus";
import { GRANTED, buildBaseline, buildOwnIndex, fillDatabase, watchMemory } from "./search/fill";
import { type BenchQuery, KINDS, exhaustiveScores, generateQueries } from "./search/queries";
import { measure, millisecondsOf, printTable, summarize } from "./support/measure";
import { type ApiCall, apiAs, startBenchServer, useBenchDatabase } from "./support/site";

const QUERIES = { own: 60, baseline: 7, agreement: 10, warmUp: 30 };
const LOAD = { agents: 50, seconds: 15 };

interface Agent {
  granted: number;
  call: ApiCall;
}

const flag = { type: "boolean", default: false } as const;
const { values: options } = parseArgs({
  options: {
    records: { type: "string", default: "100000,1000000" },
    "skip-build": flag,
    "skip-baseline": flag,
    fresh: flag,
  },
});

for (const size of options.records.split(",").map(Number)) await benchmark(generateCorpus(size));

async function benchmark(corpus: Corpus): Promise<void> {
  const title = `${corpus.size.toLocaleString("en")} records`;
  const isNew = await useBenchDatabase(`search_${corpus.size}`);
  await openPortal();
  if (isNew) await fillDatabase(corpus);
  if (isNew || !options["skip-build"]) {
    const baseline = options["skip-baseline"] ? [] : [await buildBaseline()];
    printTable(`${title}: build`, [...baseline, await buildOwnIndex()]);
  }

  const server = await startBenchServer();
  const memory = watchMemory(server.pid);
  try {
    const agents: Agent[] = [];
    for (const granted of GRANTED) {
      const { id } = await queryOne<{ id: string }>(
        sql`SELECT id FROM switchboard.users WHERE name = ${`agent${granted}`}`,
      );
      agents.push({ granted, call: await apiAs(server, id) });
    }
    // With other words than those that are timed.
    for (const warmUp of KINDS.flatMap((kind) => generateQueries(corpus, kind, QUERIES.warmUp, 1))) {
      await ask(agents[1] as Agent, warmUp);
    }
    printTable(`${title}: milliseconds for the top 20`, await latencies(corpus, agents));
    printTable(`${title}: agreement with exhaustive BM25`, await agreement(corpus, agents));
    const load = await underLoad(corpus, agents);
    printTable(`${title}: ${LOAD.agents} agents at once`, [{ ...load, "server's peak memory MB": memory.stop() }]);
  } finally {
    memory.stop();
    await server.stop();
    await closeDatabase();
  }
}

function ask({ call }: Agent, { text }: BenchQuery, more = ""): Promise<SearchResponse> {
  return call(`/search?limit=20&q=${encodeURIComponent(text)}${more}`);
}

/** Straight SQL, with no HTTP, sign-in, snippets or total. */
function askBaseline({ granted }: Agent, tsquery: string | undefined): Promise<unknown> {
  const categories = Array.from({ length: granted }, (_, at) => at + 1);
  return query(sql`
    SELECT id FROM baseline WHERE words @@ to_tsquery('english', ${tsquery}) AND category_id = ANY(${array(categories, "bigint")})
    ORDER BY ts_rank(words, to_tsquery('english', ${tsquery})) DESC LIMIT 20`);
}

async function latencies(corpus: Corpus, agents: Agent[]): Promise<Record<string, string | number>[]> {
  const rows: Record<string, string | number>[] = [];
  const everything: number[] = [];
  for (const [at, agent] of agents.entries()) {
    const granted = `${(100 * agent.granted) / CATEGORIES}%`;
    for (const kind of KINDS) {
      const queries = generateQueries(corpus, kind, QUERIES.own, 2 + at);
      const times: number[] = [];
      for (const one of queries) times.push(await millisecondsOf(() => ask(agent, one)));
      everything.push(...times);
      const { p50, p95 } = summarize(times);
      const compared = !options["skip-baseline"] && queries[0]?.tsquery;
      const gin = compared && (await measure(QUERIES.baseline, (run) => askBaseline(agent, queries[run]?.tsquery), 0));
      rows.push({
        query: kind,
        granted,
        p50,
        p95,
        ...(gin && { "GIN p50": gin.p50, ratio: (gin.p50 / p50).toFixed(1) }),
      });
    }
  }
  const mixed = KINDS.flatMap((kind) => generateQueries(corpus, kind, 20, 5));
  const agent = agents[1] as Agent;
  const extras = {
    "any, with facets": (one: BenchQuery) => ask(agent, one, "&facets=true"),
    completion: ({ text }: BenchQuery) => agent.call(`/suggest?q=${encodeURIComponent(text.slice(0, 3))}`),
  };
  const { p50, p95 } = summarize(everything);
  rows.push({ query: "all of these", granted: "any", p50, p95 });
  for (const [name, run] of Object.entries(extras)) {
    const timing = await measure(mixed.length, (at) => run(mixed[at] as BenchQuery), 0);
    rows.push({ query: name, granted: "30%", p50: timing.p50, p95: timing.p95 });
  }
  return rows;
}

/** A hit agrees when it scores at least what the reference's tenth does, since records often tie. */
async function agreement(corpus: Corpus, agents: Agent[]): Promise<Record<string, string | number>[]> {
  const rows: Record<string, string | number>[] = [];
  for (const kind of ["rare", "common", "any of three", "sentence"] as const) {
    let [agreed, due, missed, leaked] = [0, 0, 0, 0];
    for (const one of generateQueries(corpus, kind, QUERIES.agreement, 6)) {
      const scores = exhaustiveScores(corpus, one.ranks ?? []);
      for (const agent of agents) {
        const sees = (record: number): boolean => (corpus.categories[record] as number) < agent.granted;
        const visible = scores.filter((score, record) => score > 0 && sees(record)).sort();
        const best = visible.slice(-10);
        const { hits, total } = await ask(agent, one);
        const records = hits.map(({ id }) => Number(id.slice(1)));
        agreed += records
          .slice(0, best.length)
          .filter((record) => (scores[record] ?? 0) >= (best[0] ?? 0) - 1e-6).length;
        due += best.length;
        missed += Math.max(0, visible.length - total);
        leaked += records.filter((record) => !sees(record)).length;
      }
    }
    rows.push({ query: kind, "top 10 agreeing": `${((100 * agreed) / due).toFixed(1)}%`, missed, leaked });
  }
  return rows;
}

/** Each agent sends the next search as soon as it has an answer. */
async function underLoad(corpus: Corpus, agents: Agent[]): Promise<Record<string, number>> {
  const lists = KINDS.map((kind) => generateQueries(corpus, kind, 2000, 7));
  const times: number[] = [];
  let [sent, errors] = [0, 0];
  const started = performance.now();
  const work = async (agent: Agent): Promise<void> => {
    while (performance.now() - started < 1000 * LOAD.seconds) {
      const one = lists[sent % lists.length]?.[Math.floor(sent++ / lists.length) % 2000] as BenchQuery;
      times.push(await millisecondsOf(() => ask(agent, one).catch(() => errors++)));
    }
  };
  await Promise.all(Array.from({ length: LOAD.agents }, (_, at) => work(agents[at % agents.length] as Agent)));
  const { p50, p95 } = summarize(times);
  return { "searches a second": Math.round((1000 * times.length) / (performance.now() - started)), p50, p95, errors };
}
