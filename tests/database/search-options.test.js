import { sql } from "drizzle-orm";
import { beforeAll, expect, test } from "vitest";
import { query } from "@/db/client";
import { createCategory } from "@/lib/catalogs/categories";
import { createRecords } from "@/lib/records/create";
import { searchOptions } from "@/lib/search/offer";
import { search } from "@/lib/search/search";
import { flushSearchLog, removeOldSearches, searchStatistics } from "@/lib/search/search-log";
import { savePreferences } from "@/lib/search/settings";
import { addUser, admin, configure, entity, useDatabase } from "@/tests/support/database.js";

const SITE = `
search:
  indexes:
    literature: { date: published_on }
  categories:
    forms: { index: literature, where: { column: kind, value: form }, drilldown: "/forms/\${id}?t=\${title}" }
    old: { index: literature, label: Older documents, filter: "published_on < '2021-01-01'" }
  definitions:
    desk: { roles: clerk, categories: [forms, old, literature], selected: forms, columns: { forms: [kind] } }
    kiosk: { application: kiosk, categories: old }
  languages:
    de: { operator: and }
`;

useDatabase({ yaml: SITE });

let water, pipes;
beforeAll(async () => {
  water = await createCategory(admin, { name: "Water" });
  pipes = await createCategory(admin, { name: "Pipes", parent: water.id });
  const document = (id, title, kind, published_on, category) => ({
    id,
    values: { title, kind, published_on },
    categories: [category.id],
  });
  await createRecords(admin, entity("literature"), [
    document("a1", "Permit 10 & more", "form", "2020-05-01", water),
    document("b1", "Permit 9", "form", "2024-05-01", pipes),
    document("c1", "About the permit fee", "guide", "2019-05-01", pipes),
  ]);
  await createRecords(admin, entity("requests"), [{ id: "r1", values: { title: "Lost permit" } }]);
});

const found = async (request, actor = admin) =>
  (await search(actor, { q: "permit", ...request })).hits.map(({ id }) => id);
const facet = ({ facets }, name) => facets.find((one) => one.name === name).values.map((v) => [v.label, v.count]);

test("categories on one index have their own filters and drilldown, and a record in several appears once", async () => {
  expect((await found({ in: ["forms"] })).sort()).toEqual(["a1", "b1"]);
  expect((await found({ in: ["old"] })).sort()).toEqual(["a1", "c1"]);
  const both = await search(admin, { q: "permit", in: ["forms", "old"], facets: true });
  expect(both).toMatchObject({ total: 3, counts: { forms: { count: 2 }, old: { count: 2 }, requests: { count: 1 } } });
  expect(both.hits.find(({ id }) => id === "a1").url).toBe("/forms/a1?t=Permit%2010%20%26%20more");
});

test("a search definition decides the categories and columns of a role or an application", async () => {
  const clerk = await addUser({ roles: ["clerk", "catalog-admin"] });
  const offered = async (actor, request) => (await searchOptions(actor, request)).categories;
  expect(await offered(clerk)).toMatchObject([
    { name: "forms", selected: true },
    { label: "Older documents", selected: false },
    {},
  ]);
  expect(await offered(clerk, { application: "kiosk" })).toMatchObject([{ name: "old" }]);
  expect(await offered(await addUser({ roles: ["admin"] }))).toHaveLength(9);
  expect((await search(clerk, { q: "permit 9" })).hits[0].columns).toMatchObject([{ field: "kind", text: "Form" }]);
  await expect(search(clerk, { q: "permit", in: ["requests"] })).rejects.toThrow("no search category “requests”");
});

test("each facet is counted under the other facets' choices, but not its own", async () => {
  const result = await search(admin, { q: "permit", filter: ["kind:form"], category: [pipes.id], facets: true });
  expect(result.hits).toMatchObject([{ id: "b1" }]);
  expect(facet(result, "kind")).toEqual([
    ["Form", 1],
    ["Guide", 1],
  ]);
  expect(facet(result, "category")).toEqual([
    ["Water", 2],
    ["Water › Pipes", 1],
  ]);
  expect(facet(await search(admin, { q: "permit", facets: true }), "entity")).toEqual([
    ["Literature", 3],
    ["Requests", 1],
  ]);
  expect(await found({ entity: ["requests"] })).toEqual(["r1"]);
  expect(await found({ from: "2020-05-01", to: "2020-05-01" })).toEqual(["a1"]);
  expect(await found({ q: "", filter: ["kind:guide"] })).toEqual(["c1"]);
  await expect(found({ filter: ["colour:red"] })).rejects.toMatchObject({ code: "bad_request" });
});

test("hits sort by date and by title, across entities", async () => {
  expect(await found({ sort: "newest" })).toEqual(["r1", "b1", "a1", "c1"]);
  expect(await found({ sort: "oldest", offset: 1, limit: 2 })).toEqual(["a1", "b1"]);
  expect(await found({ sort: "title" })).toEqual(["c1", "r1", "b1", "a1"]);
});

test("a request overrides the user's settings, which override the language's", async () => {
  const user = await addUser({ roles: ["admin"] });
  const count = async (more) => (await found({ q: "permit fee", ...more }, user)).length;
  expect([await count(), await count({ language: "de" })]).toEqual([4, 1]);
  await savePreferences(user, { operator: "and" });
  expect([await count(), await count({ operator: "or" })]).toEqual([1, 4]);
  await savePreferences(user, {});
  expect(await count()).toBe(4);
});

test("typing leaves one entry in the log, which is kept only as long as configured", async () => {
  await flushSearchLog({ all: true });
  await query(sql`DELETE FROM switchboard.search_log`);
  const user = await addUser({ roles: ["admin"] });
  const type = async (...texts) => {
    for (const q of texts) await search(user, { q });
  };
  await type("p", "per", "perx", "per", "perm");
  await flushSearchLog({ all: true });
  await type("permi", "Permit ", "perm", "p", "z", "zeb", "zebra");

  expect(await searchStatistics(admin)).toMatchObject({
    searches: 2,
    top: [{ query: "zebra" }, { query: "permit", total: 4 }],
    failed: [{ query: "zebra", searches: 1, users: 1 }],
  });
  await expect(searchStatistics(await addUser())).rejects.toMatchObject({ code: "forbidden" });
  await query(sql`UPDATE switchboard.search_log SET at = at - interval '91 days' WHERE query = 'zebra'`);
  await removeOldSearches();
  expect(await query(sql`SELECT query FROM switchboard.search_log`)).toEqual([{ query: "permit" }]);
});

test.each([
  ["indexes: { solutions: { fields: { titel: 2 } } }", 'Did you mean "title"?'],
  ["indexes: { faq: { entity: solution } }", 'Did you mean "solutions"?'],
  ["indexes: { solutions: { date: title } }", "title holds no dates"],
  ["categories: { faq: { index: solution } }", 'There is no index "solution"'],
  ["categories: { solutions: { drilldown: 'javascript:alert(1)' } }", "Give a path"],
  ["categories: { solutions: { filter: 'nonsense = 1' } }", "refuses this SQL"],
  ["definitions: { desk: { categories: [request] } }", 'Did you mean "requests"?'],
])("the configuration %s is refused", async (yaml, reason) => {
  await expect(configure(`search: { ${yaml} }`)).rejects.toThrow(reason);
});
