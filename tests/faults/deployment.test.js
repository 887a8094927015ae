// The portal as it is deployed: two processes, one of them behind PgBouncer and a TLS proxy, with a streaming replica.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import https from "node:https";
import path from "node:path";
import { chromium } from "@playwright/test";
import postgres from "postgres";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { launchOptions } from "@/tests/browser/support/browser.js";
import { hasPgBouncer, hasPostgres, startCluster, startPgBouncer } from "@/tests/support/postgres-cluster.js";
import { apiClient, cli, createSite, runCli, runSql, startServer } from "@/tests/support/site.js";

const PASSWORD = "a long pass phrase";
const eventually = (read) => expect.poll(read, { timeout: 60_000 });

describe.skipIf(!hasPostgres || !hasPgBouncer)("a deployment", () => {
  const cleanUps = [];
  let site, replica, direct, pooled, proxyUrl, browser, admin, agent, grant, category;

  beforeAll(async () => {
    const primary = await startCluster({ settings: { fsync: "off" } });
    replica = await startCluster({ replicaOf: primary, settings: { fsync: "off" } });
    const bouncer = await startPgBouncer(primary);
    cleanUps.push(primary.remove, replica.remove, bouncer.remove);
    site = await createSite({ empty: true, embedded: true });
    site.env.DATABASE_URL = primary.url;
    // Both start on the empty database at once, so their migrations must take turns.
    [direct, pooled] = await Promise.all([
      startServer(site, { env: { DATABASE_REPLICA_URLS: replica.url } }),
      startServer(site, { env: { DATABASE_URL: bouncer.url, SWITCHBOARD_TRUSTED_PROXIES: "127.0.0.1" } }),
    ]);
    cleanUps.push(direct.stop, pooled.stop);
    proxyUrl = await startTlsProxy(site, pooled.url, cleanUps);
    browser = await chromium.launch(launchOptions());
    cleanUps.push(() => browser.close());

    await cli(site, ["user", "add", "root", "--role", "admin"]);
    admin = apiClient(pooled.url, await cli(site, ["token", "create", "root"]));
    const [organization, group] = [
      await admin.post("/organizations", { name: "Works" }),
      await admin.post("/groups", { name: "Desk" }),
    ];
    category = await admin.post("/categories", { name: "Help" });
    grant = `/categories/${category.id}/grants/${group.id}`;
    await admin.put(grant, { read: true });
    const user = await admin.post("/users", {
      name: "ada",
      password: PASSWORD,
      roles: ["agent"],
      organizations: [organization.id],
      groups: [group.id],
    });
    agent = apiClient(direct.url, (await admin.post(`/users/${user.id}/tokens`)).token);
  });

  afterAll(async () => {
    for (const cleanUp of cleanUps.reverse()) await cleanUp();
  });

  const onReplica = (script) => runSql({ env: { DATABASE_URL: replica.url } }, script);
  const found = async (word) => (await agent.get(`/search?q=${word}&in=solutions`)).hits.length;
  const addSolution = (title) => admin.post("/records/solutions", { values: { title }, categories: [category.id] });

  test("a first start says how to create the first administrator", () => {
    expect(direct.output()).toContain("user add NAME --role admin");
  });

  test("a database where PostGIS cannot be added gets one clear line", async () => {
    await runSql(site, "CREATE ROLE plain LOGIN");
    await runSql(site, "CREATE DATABASE plain OWNER plain");
    const DATABASE_URL = site.env.DATABASE_URL.replace("//postgres@", "//plain@").replace(/postgres$/, "plain");
    expect(await runCli(site, ["migrate"], { env: { DATABASE_URL } })).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^The database lacks the PostGIS extension.*\n$/),
    });
  });

  test("the replica serves searches, but never one that is behind a write or a revocation", async () => {
    await addSolution("Culvert");
    await eventually(async () => {
      await found("culvert");
      return (
        await onReplica(
          "SELECT FROM pg_stat_activity WHERE application_name = 'switchboard' AND query !~ 'pg_last_wal'",
        )
      ).length;
    }).toBeGreaterThan(0);

    await onReplica("SELECT pg_wal_replay_pause()");
    await addSolution("Aqueduct");
    expect(await found("aqueduct")).toBe(1);
    await admin.delete(grant);
    expect(await found("culvert")).toBe(0);
    await admin.put(grant, { read: true });

    const backends = await onReplica(
      "SELECT pid FROM pg_stat_activity WHERE application_name = 'switchboard' AND pid <> pg_backend_pid()",
    );
    const silenced = [replica.processId(), ...backends.map(({ pid }) => pid)];
    const signal = (name) => silenced.forEach((pid) => process.kill(pid, name));
    signal("SIGSTOP");
    try {
      expect(await found("culvert")).toBe(1);
    } finally {
      signal("SIGCONT");
    }
    await replica.stop();
    expect(await found("culvert")).toBe(1);
  });

  test("a sign-in through the TLS proxy holds on the other process, and so do events and the sign-out", async () => {
    const context = await browser.newContext({ ignoreHTTPSErrors: true, serviceWorkers: "block", locale: "en-US" });
    const page = await context.newPage();
    const response = await page.goto(`${proxyUrl}/records/requests`);
    expect(response.headers()["strict-transport-security"]).toContain("max-age");
    await page.getByLabel(/name/i).fill("ada");
    await page.getByLabel(/^Password/).fill(PASSWORD);
    await page.keyboard.press("Enter");
    await page.waitForURL(`${proxyUrl}/records/requests`);
    const session = (await context.cookies()).find(({ name }) => name.includes("session"));
    expect(session).toMatchObject({ secure: true, httpOnly: true });
    const cookie = `${session.name}=${session.value}`;
    const elsewhere = (method, route, body, headers) =>
      apiClient(direct.url).call(method, route, body, { cookie, ...headers });

    const lamp = { values: { title: "Lamp out" } };
    expect((await elsewhere("POST", "/records/requests", lamp, { origin: "https://other.example" })).status).toBe(403);
    expect((await admin.get("/audit?action=refuse")).events).toMatchObject([{ user: "ada" }]);
    const stream = await fetch(`${pooled.url}/api/v1/events`, { headers: { cookie, accept: "text/event-stream" } });
    let heard = "";
    stream.body
      .pipeTo(new WritableStream({ write: (chunk) => void (heard += Buffer.from(chunk)) }))
      .catch(() => undefined);
    expect((await elsewhere("POST", "/records/requests", lamp, { origin: direct.url })).status).toBe(201);
    await eventually(() => heard).toContain("requests");

    await page.evaluate(async () => {
      const body = new URLSearchParams(await (await fetch("/api/auth/csrf")).json());
      await fetch("/api/auth/signout", { method: "POST", body });
    });
    expect((await elsewhere("GET", "/records/requests")).status).toBe(401);
  });

  test("a row that is changed with SQL becomes searchable by itself", async () => {
    const { id } = await admin.post("/records/solutions", { values: { title: "Gutters" }, categories: [category.id] });
    await runSql(site, `UPDATE switchboard.solutions SET title = 'Downspouts' WHERE id = '${id}'`);
    await eventually(async () => (await admin.get("/search?q=downspouts")).hits.map((hit) => hit.id)).toEqual([id]);
  });

  test("saves that wait for a long transaction give up, and leave the process to others", async () => {
    const { id } = await admin.post("/records/accounts", { values: { name: "Held" } });
    const save = () => admin.call("PATCH", `/records/accounts/${id}`, { version: 1, values: { name: "Free" } });
    const holder = postgres(site.env.DATABASE_URL, { max: 1 });
    cleanUps.push(() => holder.end());
    await holder.begin(async (tx) => {
      await tx`SELECT FROM switchboard.accounts WHERE id = ${id} FOR UPDATE`;
      expect(await save()).toMatchObject({
        status: 409,
        body: { error: { message: expect.stringContaining("an import") } },
      });
    });
    expect((await save()).status).toBe(200);
  });

  test("50 writers on one record, through both processes, lose no update", async () => {
    const clients = [admin, apiClient(direct.url, admin.token)];
    const { id } = await admin.post("/records/accounts", { values: { name: "Counter", notes: "start" } });
    await Promise.all(
      Array.from({ length: 50 }, async (_, n) => {
        let record = { version: 1, values: { notes: "start" } };
        for (;;) {
          const change = { version: record.version, values: { notes: `${record.values.notes} w${n}` } };
          const { status, body } = await clients[n % 2].call("PATCH", `/records/accounts/${id}`, change);
          if (status === 200) return;
          expect(status).toBe(409);
          record = body.error.details.current;
        }
      }),
    );
    const { version, values } = await admin.get(`/records/accounts/${id}`);
    expect({ version, words: new Set(values.notes.split(" ")).size }).toEqual({ version: 51, words: 51 });
    expect((await runCli(site, ["audit", "verify"])).code).toBe(0);
  });
});

async function startTlsProxy({ folder }, target, cleanUps) {
  const [key, cert] = ["key.pem", "cert.pem"].map((name) => path.join(folder, name));
  execFileSync(
    "openssl",
    ["req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", "/CN=localhost", "-keyout", key, "-out", cert],
    { stdio: "ignore" },
  );
  const proxy = https.createServer({ key: fs.readFileSync(key), cert: fs.readFileSync(cert) }, (request, response) => {
    const { host, ...sent } = request.headers;
    const headers = { ...sent, "x-forwarded-host": host, "x-forwarded-proto": "https", "x-forwarded-for": "192.0.2.9" };
    const onward = http.request(target + request.url, { method: request.method, headers }, (answer) => {
      answer.pipe(response.writeHead(answer.statusCode, answer.headers));
    });
    request.pipe(onward).on("error", () => response.destroy());
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  cleanUps.push(() => proxy.close().closeAllConnections());
  return `https://127.0.0.1:${proxy.address().port}`;
}
