import { sql } from "drizzle-orm";
import { afterEach, expect, test } from "vitest";
import { query } from "@/db/client";
import { runQueuedJobs } from "@/lib/jobs/worker";
import { sourcesFeature } from "@/lib/portal/features/sources";
import { createRecord } from "@/lib/records/create";
import { getSourceRecord, listSourceRecords, sourceQueryShape } from "@/lib/sources/read";
import { refreshDueSources, requestRefresh, sourceStatuses } from "@/lib/sources/refresh";
import { searchSources } from "@/lib/sources/search";
import { addUser, admin, configure, entity, useDatabase } from "@/tests/support/database.js";
import { permitSource, startPermitApi } from "@/tests/support/permit-api.js";

useDatabase();

let api;
afterEach(() => api.stop());

async function start(count, more = () => ({})) {
  api = await startPermitApi(count);
  await query(sql`DELETE FROM switchboard.source_states`);
  await configure(JSON.stringify({ sources: { permits: permitSource(api, more(api)) } }));
}

const list = (request = {}, actor = admin) => listSourceRecords(actor, "permits", sourceQueryShape.parse(request));
const ids = ({ records }) => records.map(({ id }) => id);
const age = () =>
  query(sql`UPDATE switchboard.source_states SET refreshed_at = now() - interval '2 hours', failed_at = NULL`);
const answerWith = (status, headers, body) => (response) => Boolean(response.writeHead(status, headers).end(body));

test.each([
  { style: "page" },
  { style: "offset", sizeParameter: "size", size: 4 },
  { style: "cursor", next: "next" },
  { style: "link" },
])("a list is read whole when paged by %j", async (paging) => {
  await start(12, () => ({ paging }));
  expect(ids(await list())).toEqual(api.permits.map(({ no }) => no));
});

test("a cursor leads past an empty page, an expired one keeps the old list, and long keys keep their digits", async () => {
  await start(0, () => ({ paging: { style: "cursor", next: "next" } }));
  const pages = {
    null: '{"data": [{"no": 9007199254740993}], "next": "a"}',
    a: '{"data": [], "next": "b"}',
    b: '{"data": [{"no": 9007199254740992}], "next": "b"}',
  };
  api.interfere = (response, { searchParams }) => {
    const page = pages[searchParams.get("cursor")];
    return answerWith(page ? 200 : 404, {}, page)(response);
  };
  expect(ids(await list())).toEqual(["9007199254740993", "9007199254740992"]);
  delete pages.a;
  expect(await list({ cache: "refresh" })).toMatchObject({ sourceDown: true, total: 2 });
});

test("a source that names a next page for ever ends where its pages are empty", async () => {
  await start(0, () => ({ paging: { style: "cursor", next: "next" } }));
  api.interfere = (response, { searchParams }) => {
    const page = Number(searchParams.get("cursor"));
    return answerWith(200, {}, JSON.stringify({ data: page < 2 ? [{ no: page }] : [], next: page + 1 }))(response);
  };
  expect(await list()).toMatchObject({ sourceDown: false, total: 2 });
});

test.each([
  [400, true],
  [404, false],
  [204, false],
])("a search that is answered with %i leaves the source up for others", async (status, sourceDown) => {
  await start(8, () => ({ cache: { serverLimit: 2 } }));
  api.interfere = (response, url) => url.searchParams.get("q") === "odd" && answerWith(status)(response);
  expect(await list({ q: "odd" })).toMatchObject({ sourceDown, total: 0 });
  expect(await list({ q: "Builder 6" })).toMatchObject({ from: "source", sourceDown: false, total: 1 });
});

test("a list that fits a cache is searched there, and a larger one at the source", async () => {
  await start(8, () => ({ cache: { clientLimit: 8, serverLimit: 12 } }));
  expect(await list()).toMatchObject({ size: "client", total: 8, totalIsExact: true });

  api.permits.push({ no: "P-8", holder: { name: "Late" } });
  expect(await list({ cache: "bypass" })).toMatchObject({ from: "source", total: 9 });
  expect(await list()).toMatchObject({ from: "cache", total: 8 });
  expect(await list({ cache: "refresh" })).toMatchObject({ size: "server", total: 9 });
  const asked = api.requests.length;
  expect(ids(await list({ q: "pena roof" }))).toEqual(["P-7"]);
  expect(api.requests).toHaveLength(asked);

  api.permits.push(...Array.from({ length: 9 }, (_, n) => ({ no: `Q-${n}`, holder: { name: `Quarry ${n}` } })));
  await list({ cache: "refresh" });
  expect(await list({ q: "Quarry 8" })).toMatchObject({ size: "source", from: "source", records: [{ id: "Q-8" }] });

  api.interfere = answerWith(500);
  expect(await list({ q: "Quarry 8" })).toMatchObject({ from: "cache", sourceDown: true, records: [{ id: "Q-8" }] });
});

test.each([
  ["fails on a later page", (response, url) => url.searchParams.has("page") && answerWith(502)(response), "status 502"],
  ["never answers", () => true, "did not answer within 1 s"],
  ["answers with a web page", answerWith(200, {}, "<html>"), "not JSON"],
  ["redirects to another address", answerWith(302, { location: "http://localhost:1/" }), "not its configured address"],
  ["asks for a long pause", answerWith(429, { "retry-after": "600" }), "rate limit"],
])("a source that %s yields the cached list, marked so", async (_, interfere, failure) => {
  await start(8, () => ({ timeoutSeconds: 30 }));
  await list();
  await configure(
    JSON.stringify({
      sources: { permits: permitSource(api, { timeoutSeconds: failure.includes("within") ? 1 : 30 }) },
    }),
  );
  api.interfere = interfere;
  expect(await list({ cache: "refresh" })).toMatchObject({ from: "cache", sourceDown: true, total: 8 });
  expect((await sourceStatuses(admin))[0].failure).toContain(failure);
});

test("a Retry-After is waited out, and a secret header comes from the environment", async () => {
  process.env.PERMIT_KEY = "from the environment";
  await start(2, () => ({ paging: {}, headers: { "x-key": { env: "PERMIT_KEY" } } }));
  api.interfere = (response) => api.requests.length === 1 && answerWith(429, { "retry-after": "1" })(response);

  expect(await list()).toMatchObject({ total: 2, sourceDown: false });
  expect(api.requests[1].at - api.requests[0].at).toBeGreaterThan(950);
  expect(api.requests[1].key).toBe("from the environment");
});

test("the cache is refreshed when stale at use, on its interval, and on a notification from those who may", async () => {
  await start(1, () => ({ notifyRoles: ["permit-system"], cache: { refreshMinutes: 90 } }));
  await list();
  const notifier = await addUser({ roles: ["permit-system"] });
  for (const trigger of [
    () => age().then(() => list()),
    () => age().then(refreshDueSources),
    () => requestRefresh(notifier, "permits"),
  ]) {
    api.permits.push({ no: `N-${api.permits.length}`, holder: { name: "New" } });
    await refreshDueSources();
    await runQueuedJobs(sourcesFeature.jobs);
    expect((await list()).total).toBe(api.permits.length - 1);
    await trigger();
    await runQueuedJobs(sourcesFeature.jobs);
    expect((await list()).total).toBe(api.permits.length);
  }
  await expect(requestRefresh(await addUser(), "permits")).rejects.toMatchObject({ code: "not_found" });
});

test("records are shown by role, and related ones only through a record that the user may see", async () => {
  await start(6, ({ url }) => ({ recordUrl: `${url}/permits/{id}`, related: { accounts: { field: "account" } } }));
  await createRecord(admin, entity("accounts"), { id: "A1", values: { name: "Mill" } });
  const related = { entity: "accounts", id: "A1" };

  expect(ids(await list(related))).toEqual(["P-1", "P-4"]);
  await expect(list(related, await addUser())).rejects.toMatchObject({ code: "not_found" });
  await expect(list({}, await addUser({ roles: ["manager"] }))).rejects.toMatchObject({ code: "not_found" });

  const found = (q, actor = admin) => searchSources(actor, ["permits"], { q, limit: 5 });
  expect(ids((await found("builder 4")).permits)).toEqual(["P-4"]);
  expect(await found(" ")).toEqual({});
  await expect(found("builder", await addUser({ roles: ["manager"] }))).rejects.toMatchObject({ code: "not_found" });

  api.permits[1].holder.name = "Renamed";
  expect(await getSourceRecord(admin, "permits", "P-1")).toMatchObject({
    from: "source",
    values: { holder: "Renamed" },
  });
  await expect(getSourceRecord(admin, "permits", "..")).rejects.toMatchObject({ code: "not_found" });
  api.interfere = answerWith(500);
  expect(await getSourceRecord(admin, "permits", "P-1")).toMatchObject({
    sourceDown: true,
    values: { holder: "Renamed" },
  });
});
