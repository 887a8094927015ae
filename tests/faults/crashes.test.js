// Kills the portal and its database at the worst moments. Afterwards records, audit log and index must agree.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { hasPostgres, startCluster } from "@/tests/support/postgres-cluster.js";
import { apiClient, cli, createSite, ROOT, runSql, startServer } from "@/tests/support/site.js";

const IMPORTED = 12_000;
const eventually = (read) => expect.poll(read, { timeout: 120_000, interval: 20 });

/** Writers that each create a request and then change it, over and over, noting only what was acknowledged. */
function startWriters(api, word, count) {
  const load = { acknowledged: new Map(), refusals: [], running: true };
  const write = async (method, route, body) => {
    const answer = await api.call(method, route, body).catch(() => undefined);
    if (answer?.status < 300) return load.acknowledged.set(answer.body.id, answer.body.version) && answer.body;
    if (answer) load.refusals.push(answer.status);
    return sleep(50);
  };
  const loops = Array.from({ length: count }, async () => {
    for (let round = 0; load.running && round < 5000; round++) {
      const record = await write("POST", "/records/requests", { values: { title: `${word} fresh` } });
      if (record)
        await write("PATCH", `/records/requests/${record.id}`, { version: 1, values: { title: `${word} changed` } });
    }
  });
  return Object.assign(load, { stop: () => ((load.running = false), Promise.all(loops)) });
}

async function readAll(api, route, key, cursor = "") {
  const page = await api.get(`${route}&cursor=${encodeURIComponent(cursor)}`);
  return page.next ? [...page[key], ...(await readAll(api, route, key, page.next))] : page[key];
}

async function expectAgreement(api, word, acknowledged) {
  const ofWord = (title) => title.startsWith(word);
  const records = (await readAll(api, "/records/requests?limit=1000", "records")).filter(({ values }) =>
    ofWord(values.title),
  );
  const versions = new Map(records.map(({ id, version }) => [id, version]));
  expect([...acknowledged].filter(([id, version]) => !(versions.get(id) >= version))).toEqual([]);

  const titles = Object.fromEntries(records.map(({ id, values }) => [id, values.title]));
  const events = (await readAll(api, "/audit?entity=requests", "events")).filter(({ after }) =>
    JSON.stringify(after ?? "").includes(word),
  );
  const expected = records.flatMap(({ id, version }) =>
    ["create", "update"].slice(0, version).map((action) => `${id} ${action}`),
  );
  expect(events.map(({ id, action }) => `${id} ${action}`).sort()).toEqual(expected.sort());

  const hits = await readAll(api, `/search?q=${word}&in=requests&limit=100`, "hits");
  expect(Object.fromEntries(hits.map(({ id, title }) => [id, title]))).toEqual(titles);
  const changed = await api.get(`/search?q=${encodeURIComponent(`"${word} changed"`)}&in=requests`);
  expect(changed.total).toBe(records.filter(({ version }) => version === 2).length);
}

async function adminToken(site) {
  await cli(site, ["user", "add", "root", "--role", "admin"]);
  return cli(site, ["token", "create", "root"]);
}

async function survivesKillDuringWrites(site, token) {
  const doomed = await startServer(site);
  const load = startWriters(apiClient(doomed.url, token), "killed", 8);
  await eventually(() => load.acknowledged.size).toBeGreaterThan(40);
  await doomed.stop("SIGKILL");
  await load.stop();

  const server = await startServer(site);
  await expectAgreement(apiClient(server.url, token), "killed", load.acknowledged).finally(server.stop);
  await cli(site, ["audit", "verify"]);
}

test("the embedded database keeps every acknowledged write through kill -9", async () => {
  const site = await createSite({ embedded: true });
  await survivesKillDuringWrites(site, await adminToken(site));
});

describe.skipIf(!hasPostgres)("on PostgreSQL", () => {
  let cluster, site, token, server, api;

  beforeAll(async () => {
    cluster = await startCluster();
    site = await createSite({ empty: true, embedded: true });
    site.env.DATABASE_URL = cluster.url;
    token = await adminToken(site);
  });

  afterAll(async () => {
    await server?.stop();
    await cluster?.remove();
  });

  const holds = async (condition) => (await runSql(site, `SELECT ${condition} AS yes`))[0].yes;

  /** Starts a command and kills it as soon as the database shows that it is under way. */
  async function killWhen(condition, args) {
    const command = spawn(process.execPath, [path.join(ROOT, "bin/switchboard.js"), ...args], {
      env: { ...process.env, ...site.env },
      stdio: "ignore",
    });
    const exited = once(command, "exit");
    await eventually(() => holds(condition)).toBe(true);
    command.kill("SIGKILL");
    expect((await exited)[1]).toBe("SIGKILL");
  }

  test("kill -9 during writes loses none that was acknowledged", () => survivesKillDuringWrites(site, token));

  test("a crash of the database under load loses none either, and service resumes by itself", async () => {
    server = await startServer(site);
    api = apiClient(server.url, token);
    const load = startWriters(api, "crashed", 8);
    await eventually(() => load.acknowledged.size).toBeGreaterThan(40);
    await cluster.stop("immediate");
    await eventually(async () => (await fetch(`${server.url}/api/health`)).status).toBe(503);
    const before = load.acknowledged.size;
    await cluster.start();
    await eventually(() => load.acknowledged.size).toBeGreaterThan(before + 40);
    await load.stop();

    expect(new Set(load.refusals)).toEqual(new Set([503]));
    await expectAgreement(api, "crashed", load.acknowledged);
    await cli(site, ["audit", "verify"]);
  });

  test("kill -9 during an import leaves nothing of it, and the same file then imports whole", async () => {
    const file = path.join(site.folder, "products.csv");
    fs.writeFileSync(
      file,
      ["id,title", ...Array.from({ length: IMPORTED }, (_, n) => `P${n},Gasket model${n}`)].join("\n"),
    );
    await killWhen("pg_relation_size('switchboard.products') > 250000", ["import", "products", file]);
    expect((await api.get("/records/products")).records).toEqual([]);
    expect((await api.get("/search?q=gasket")).total).toBe(0);
    expect((await api.get("/audit?entity=products")).events).toEqual([]);

    await cli(site, ["import", "products", file]);
    expect((await api.get("/search?q=gasket")).total).toBe(IMPORTED);
  });

  test("kill -9 during a rebuild leaves search answering, and the server finishes the job with the edits made meanwhile", async () => {
    const building =
      "EXISTS (SELECT FROM switchboard.search_generations WHERE index_name = 'products' AND state = 'building')";
    await killWhen(building, ["index", "build", "products"]);
    await api.patch("/records/products/P0", { version: 1, values: { title: "Flange" } });
    const totals = async () => [(await api.get("/search?q=gasket")).total, (await api.get("/search?q=flange")).total];
    expect([await holds(building), ...(await totals())]).toEqual([true, IMPORTED - 1, 1]);

    await expect.poll(() => holds(building), { timeout: 120_000, interval: 500 }).toBe(false);
    expect(await totals()).toEqual([IMPORTED - 1, 1]);
    await cli(site, ["audit", "verify"]);
  });
});
