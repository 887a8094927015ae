// What users script against: the commands and the HTTP API of the built portal, from an empty database.
import fs from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { apiClient, cli, createSite, onPostgres, runCli, startServer } from "@/tests/support/site.js";

let site, server, admin, agent, north, group, branch;

beforeAll(async () => {
  site = await createSite();
  await cli(site, ["user", "add", "root", "--role", "admin", "--password-stdin"], { input: "a long pass phrase\n" });
  const token = await cli(site, ["token", "create", "root"]);
  fs.writeFileSync(path.join(site.folder, "products.csv"), "id,Name,colour\r\nP-1,Rain barrel,green\r\n");
  const imported = await runCli(site, ["import", "products", "products.csv", "--map", "Name=title"]);
  expect(imported).toMatchObject({ code: 0, stderr: expect.stringContaining("colour") });

  server = await startServer(site, {
    args: ["--demo"],
    env: { SWITCHBOARD_METRICS_TOKEN: "metrics", SWITCHBOARD_LOG_LEVEL: "info" },
  });
  admin = apiClient(server.url, token);
  north = await admin.post("/organizations", { name: "North" });
  group = await admin.post("/groups", { name: "Desk" });
  const catalog = await admin.post("/categories", { name: "Help" });
  branch = await admin.post("/categories", { name: "Water", parent: catalog.id });
  await admin.put(`/categories/${branch.id}/grants/${group.id}`, { read: true });
  const user = await admin.post("/users", {
    name: "ada",
    roles: ["agent"],
    organizations: [north.id],
    groups: [group.id],
  });
  agent = apiClient(server.url, (await admin.post(`/users/${user.id}/tokens`)).token);
});

afterAll(() => server?.stop());

test("--demo leaves a database that has data alone", async () => {
  expect(server.output()).toContain("The demo was not loaded");
  expect((await admin.get("/records/products")).records.map(({ id }) => id)).toEqual(["P-1"]);
});

test.skipIf(onPostgres)("a command that finds the server on the embedded database says so and stops", async () => {
  expect(await runCli(site, ["token", "create", "root"])).toMatchObject({
    code: 1,
    stdout: "",
    stderr: expect.stringContaining("already running"),
  });
});

test.each([
  ["postgres://desk:hunter2@127.0.0.1:1/desk", /^Cannot reach the database at 127.0.0.1:1\/desk: .*\n$/],
  ["desk:hunter2", /^DATABASE_URL must look like .*\n$/],
])("a database at %s gets one clear line, without the password", async (url, line) => {
  const { code, stderr } = await runCli(site, ["migrate"], { env: { DATABASE_URL: url } });
  expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringMatching(line) });
  expect(stderr).not.toContain("hunter2");
});

test("a record is created, read, changed, audited and deleted", async () => {
  const geometry = { type: "Point", coordinates: [-71.0944, 42.3474] };
  const created = await agent.call("POST", "/records/requests", {
    id: "a/b c",
    values: { title: "Lamp out" },
    geometry,
  });
  expect(created).toMatchObject({
    status: 201,
    body: { id: "a/b c", version: 1, geometry, categories: [], organizations: [north.id] },
  });
  const route = `/records/requests/${encodeURIComponent("a/b c")}`;

  expect((await agent.get("/records/requests?bbox=-72,42,-71,43")).records).toEqual([created.body]);
  expect((await agent.get("/records/requests?bbox=0,0,1,1")).records).toEqual([]);
  expect(await agent.patch(route, { version: 1, values: { status: "closed" } })).toMatchObject({
    version: 2,
    geometry,
  });
  expect(await agent.call("PATCH", route, { version: 1, values: { title: "Late" } })).toMatchObject({
    status: 409,
    body: { error: { code: "conflict" } },
  });
  await admin.delete(route);
  expect((await admin.call("GET", route)).status).toBe(404);
  const { events } = await admin.get(`/audit?entity=requests&id=${encodeURIComponent("a/b c")}`);
  expect(events.map(({ action, user }) => `${user} ${action}`)).toEqual(["root delete", "ada update", "ada create"]);
});

test("search, suggestions and reads follow a grant and its revocation", async () => {
  const granted = await admin.post("/records/solutions", {
    values: { title: "Thawing frozen pipes" },
    categories: [branch.id],
  });
  const hidden = await admin.post("/records/solutions", { values: { title: "Frozen accounts" } });
  expect(await agent.get("/search?q=frozen&in=solutions")).toMatchObject({
    hits: [{ entity: "solutions", id: granted.id, title: "Thawing frozen pipes" }],
    total: 1,
    totalIsExact: true,
    next: null,
  });
  expect((await agent.get("/suggest?q=thaw")).suggestions).not.toEqual([]);
  expect((await agent.call("GET", `/records/solutions/${hidden.id}`)).body).toEqual(
    (await agent.call("GET", "/records/solutions/none")).body,
  );

  await admin.delete(`/categories/${branch.id}/grants/${group.id}`);
  expect(await agent.get("/search?q=frozen")).toMatchObject({ hits: [], total: 0 });
  expect((await agent.get("/suggest?q=thaw")).suggestions).toEqual([]);
});

test.each([
  ["POST", "/records/requests", { values: {} }, 422, "title"],
  ["POST", "/records/requests", { values: { title: "x", titel: "y" } }, 422, "titel"],
  ["POST", "/records/requests", { values: { title: "x" }, geometry: { type: "Point" } }, 422, "geometry"],
  ["POST", "/records/requests", [], 422, "input"],
  ["GET", "/records/requests?limit=many", undefined, 400, "limit"],
  ["GET", "/records/requests?bbox=1,2,3", undefined, 400, "bbox"],
  ["GET", "/records/requests?cursor=x", undefined, 400],
  ["GET", "/records/nothing", undefined, 404],
  ["GET", "/nothing", undefined, 404],
  ["POST", "/users", { name: "eve", roles: ["admin"] }, 403],
])("%s %s with %j is refused with %i", async (method, route, body, status, field) => {
  const answer = await agent.call(method, route, body);
  expect(answer).toMatchObject({ status, body: { error: { code: expect.any(String), message: expect.any(String) } } });
  if (field) expect(answer.body.error.fields).toHaveProperty(field);
});

test.each([
  ["broken JSON", "{", 400],
  ["deep nesting", "[".repeat(100) + "]".repeat(100), 400],
  ["more than 25 MB", `"${"x".repeat(26 * 2 ** 20)}"`, 413],
])("a body of %s is refused", async (_, body, status) => {
  const headers = { authorization: `Bearer ${agent.token}` };
  expect((await fetch(`${server.url}/api/v1/records/requests`, { method: "POST", headers, body })).status).toBe(status);
});

test("the API description covers the routes, and its references resolve", async () => {
  const description = await apiClient(server.url).get("/openapi.json");
  const files = fs.readdirSync("app/api/v1", { recursive: true }).filter((file) => /^[^.]+route\.ts$/.test(file));
  expect(Object.keys(description.paths)).toHaveLength(files.length);
  expect(
    description.paths["/records/{entity}/{id}"].patch.requestBody.content["application/json"].schema.required,
  ).toEqual(["version"]);
  const references = [...JSON.stringify(description).matchAll(/"\$ref":"([^"]+)"/g)].map(([, target]) =>
    target.replace("#/components/schemas/", ""),
  );
  expect(Object.keys(description.components.schemas)).toEqual(expect.arrayContaining([...new Set(references)]));
});

test("pages carry a content security policy whose nonce their scripts have", async () => {
  const response = await fetch(`${server.url}/sign-in`);
  const [, nonce] = /script-src 'self' 'nonce-([^']+)';/.exec(response.headers.get("content-security-policy"));
  const inline = (await response.text()).match(/<script(?![^>]* src=)[^>]*>/g);
  expect(inline.filter((tag) => !tag.includes(nonce))).toEqual([]);
  expect(response.headers.get("x-content-type-options")).toBe("nosniff");
});

test("requests are logged with their id and counted in the metrics", async () => {
  await agent.call("GET", "/search?q=private+matter", undefined, { "x-request-id": "trace-12345" });
  await expect.poll(server.output).toMatch(/"requestId":"trace-12345".*"path":"\/api\/v1\/search","status":200/);
  expect(server.output()).not.toContain("private");

  expect((await fetch(`${server.url}/api/metrics`)).status).toBe(401);
  const metrics = await fetch(`${server.url}/api/metrics`, { headers: { authorization: "Bearer metrics" } });
  expect(await metrics.text()).toMatch(
    /switchboard_http_request_duration_seconds_count{method="GET",area="\/api\/v1\/search",status="200"} [1-9]/,
  );
});

test("a stop lets the request under way finish", async () => {
  const { readable, writable } = new TransformStream();
  const writer = writable.getWriter();
  const headers = { authorization: `Bearer ${agent.token}` };
  const answer = fetch(`${server.url}/api/v1/records/accounts`, {
    method: "POST",
    headers,
    body: readable,
    duplex: "half",
  });
  await writer.write(Buffer.from('{"values":'));
  await agent.get("/records/accounts");
  const stopped = server.stop();
  await expect.poll(server.output).toContain("Stopping");
  await writer.write(Buffer.from('{"name":"Last"}}'));
  await writer.close();

  expect((await answer).status).toBe(201);
  expect(await stopped).toBe(0);
  expect(await cli(site, ["export", "accounts", "--format", "jsonl"])).toContain("Last");
});
