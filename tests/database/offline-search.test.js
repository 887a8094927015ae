import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { composeQuery } from "@/components/search/compose-query";
import { createCategory } from "@/lib/catalogs/categories";
import { setGrant } from "@/lib/catalogs/grants";
import { createGroup } from "@/lib/directory/groups";
import { createRecords } from "@/lib/records/create";
import { search } from "@/lib/search/search";
import { suggest } from "@/lib/search/suggest";
import { addUser, admin, configure, entity, useDatabase } from "@/tests/support/database.js";
import { deviceOf } from "@/tests/support/device.js";

useDatabase({
  yaml: `
search:
  synonyms: { en: { bin: [trash can, dumpster] } }
  categories:
    resolutions: { index: solutions, where: { column: kind, value: resolution }, drilldown: "/tables/\${kind}" }`,
});

const CASES = {
  controller: [{ title: "Pump controller QX-4410BT-R2/8K" }, "QX-4410", "qx4410bt", "4410", "QX-4410BT-R2/8K"],
  bulletin: [{ title: "Bulletin WS-2031-7748" }, "7748", "WS-2031-7748"],
  sibling: [{ title: "Bulletin WS-2031-7749", text: "Replaces WS-2031-7748B, see WS-2031-7748B" }],
  address: [
    { title: "Write", text: "maren.holt@riverworks.example" },
    "maren",
    "holt",
    "riverworks",
    "maren.holt@riverworks.example",
  ],
  phone: [{ title: "Ring", text: "phone +1 (555) 014-2276" }, "5550142276", "555-014-2276", "014 2276", "+15550142276"],
  accents: [
    { title: "Peña Ångström", text: "Hauptstraße" },
    "pena angstrom",
    "hauptstrasse",
    "Peña Ångström".normalize("NFD"),
  ],
  apostrophe: [{ title: "O’Rourke" }, "O'Rourke", "OʼRourke", "orourke", "rourke"],
  brackets: [{ title: "(urgent)", text: "¿Cuándo?" }, "urgent", "cuando"],
  chinese: [{ title: "停水通知已经发布", language: "zh" }, "通知", "停水"],
  band: [{ title: "The Who" }, "the who"],
  department: [{ title: "IT" }, "it"],
  chatter: [{ title: "Who said it", text: "The one who said it is the one who did it, and it was the who of it." }],
  hydrants: [
    { title: "Report", text: "leaking hydrants" },
    "hydrant leak",
    "hydrnat",
    "hydr",
    "why is the hydrant leaking on my street",
  ],
  long: [{ title: "Survey", text: `${"lorem ipsum dolor sit amet ".repeat(115_000)}culvert` }, "culvert"],
  german: [{ title: "Häuser ohne Leitungen", language: "de" }, "haus ", "leitung "],
  bin: [{ title: "Missed trash can" }, "bins ", "dumpster"],
  prototype: [{ title: "constructor __proto__", text: "toString" }, "constructor", "tostring"],
};
const WORDS = ["valve", "valves", "meter", "metering", "sewer", "permit", "tariff", "flood", "pipe"];

let agent, device, branches;

beforeAll(async () => {
  const group = await createGroup(admin, { name: "Desk" });
  const catalog = await createCategory(admin, { name: "Help" });
  const secret = await createCategory(admin, { name: "Secret" });
  branches = [catalog];
  for (const name of ["Water", "Streets"]) branches.push(await createCategory(admin, { name, parent: catalog.id }));
  await setGrant(admin, catalog.id, group.id, { read: true });
  const sentence = (most) =>
    fc.array(fc.constantFrom(...WORDS), { minLength: 1, maxLength: most }).map((words) => words.join(" "));
  const prose = fc.sample(
    fc.record({ title: sentence(3), text: sentence(10), kind: fc.constantFrom("solution", "resolution") }),
    { seed: 7, numRuns: 40 },
  );
  const both = [branches[1].id, branches[2].id, secret.id];
  await createRecords(admin, entity("solutions"), [
    ...Object.entries(CASES).map(([name, [values]]) => ({ id: `${name}0`, values, categories: both })),
    ...prose.map((values, at) => ({ id: `p${at}`, values, categories: [branches[at % 3].id] })),
    { id: "hidden0", values: { title: "Zeppelin mooring" }, categories: [secret.id] },
  ]);
  agent = await addUser({ groups: [group.id] });
  device = await deviceOf(agent, ["solutions"]);
});

const idsOf = ({ hits }) => hits.map(({ id }) => id);

test.each(Object.entries(CASES).filter(([, queries]) => queries.length > 1))(
  "%s comes first, and once",
  (name, [, ...queries]) => {
    for (const q of queries) expect(idsOf(device.search({ q })).lastIndexOf(`${name}0`), q).toBe(0);
  },
);

test("nothing that can be typed is an error", () => {
  for (const q of ["note:", "~", '"unclosed', "a AND", "((", "'", "\\", "%", "*", "&|!", "<b>", "🙂", "\0", ""]) {
    expect(device.search({ q, facets: true }), q).toMatchObject({ totalIsExact: true });
    expect(device.suggest({ q }), q).toBeInstanceOf(Array);
  }
});

test("a word of hidden records is not counted, suggested or completed", () => {
  for (const q of ["zeppelin", "zepelin ", "zepp"]) {
    expect(device.search({ q })).toMatchObject({ total: 0, suggestion: null });
    expect(device.suggest({ q })).toEqual([]);
  }
});

test("a hit, its correction and its completions are the server's", async () => {
  for (const q of ["hydrnat leak", "5550142276", "hauptstrase ", "pump contr"]) {
    const request = { q, in: ["solutions"] };
    const [local, { hits, suggestion }] = [device.search(request), await search(agent, request)];
    expect(hits, q).toHaveLength(1);
    expect(local, q).toMatchObject({ hits, suggestion });
    expect(device.suggest(request), q).toEqual((await suggest(agent, request)).suggestions);
  }
  expect(device.search({ q: "valve", in: ["resolutions"] }).hits[0].url).toBe("/tables/resolution");
});

test("any query finds the same records, counts and facets as on the server", async () => {
  const word = fc.constantFrom(...WORDS, "met", "sewwer");
  const pair = (join) => fc.tuple(word, word).map(join);
  const clause = fc.oneof(
    word,
    pair(([a, b]) => `"${a} ${b}"`),
    pair(([a, b]) => `${a} NEAR/1 ${b}`),
    word.map((one) => `title:${one}`),
    fc.constant("kind:resolution"),
  );
  const query = fc.oneof(
    clause,
    fc.tuple(clause, fc.constantFrom(" ", " AND ", " OR ", " NOT "), clause).map((parts) => parts.join("")),
  );
  const request = fc.record(
    {
      q: query,
      in: fc.constantFrom(["solutions"], ["resolutions"], ["solutions", "resolutions"]),
      within: word.map((one) => [one]),
      filter: fc.constantFrom(["kind:solution"], ["kind:solution", "kind:resolution"]),
      category: fc.constantFrom(...branches.map(({ id }) => [id])),
      operator: fc.constantFrom("and", "or"),
      stemming: fc.boolean(),
    },
    { requiredKeys: ["q", "in"] },
  );
  const summary = ({ total, counts: { solutions, resolutions }, facets, ...rest }) => ({
    ids: idsOf(rest).sort(),
    total,
    solutions,
    resolutions,
    facets,
  });
  let found = 0;
  for (const sample of fc.sample(request, { seed: 11, numRuns: 120 })) {
    const asked = { ...sample, facets: true, limit: 100 };
    const expected = summary(await search(agent, asked));
    expect(summary(device.search(asked)), JSON.stringify(sample)).toEqual(expected);
    if (expected.total > 0) found++;
  }
  expect(found).toBeGreaterThan(40);
});

test("phrases, near words and stems score as on the server", async () => {
  for (const q of ['"valve meter"', "sewer NEAR/2 flood", '"pump controller" NEAR/1 QX-4410', "valves metering "]) {
    const request = { q, in: ["solutions"], limit: 5 };
    const expected = idsOf(await search(agent, request));
    expect(expected.length, q).toBeGreaterThan(0);
    expect(idsOf(device.search(request)), q).toEqual(expected);
  }
});

test("the server's hits stay in the list while their excerpts match what is typed", async () => {
  const { hits } = await search(admin, { q: "zep" });
  const found = (q) => device.search({ q }, hits);
  expect(found("zeppe")).toMatchObject({ total: 1, hits: [{ id: "hidden0", highlights: { title: [[0, 8]] } }] });
  expect(idsOf(found("hydrant zeppe"))).toEqual(["hidden0", "hydrants0"]);
  expect(idsOf(found("zeppelin hydr"))).toEqual(["hydrants0", "hidden0"]);
  for (const q of ["zebra", "zeppelin AND hydrant", "zeppelin NOT hangar", "text:zeppelin"])
    expect(idsOf(found(q)), q).toEqual([]);
});

test("pages follow one another in every order", () => {
  for (const sort of ["relevance", "newest", "oldest", "title"]) {
    const all = idsOf(device.search({ q: "valve meter", sort, limit: 100 }));
    const pages = Array.from({ length: 20 }, (_, page) =>
      idsOf(device.search({ q: "valve meter", sort, limit: 2, offset: 2 * page })),
    );
    expect(all.length).toBeGreaterThan(20);
    expect(pages.flat(), sort).toEqual(all);
  }
});

test("the advanced form's boxes mean what they say", () => {
  const blank = { all: "", phrase: "", any: "", none: "", near: "", distance: 3, field: "" };
  const found = (parts) => idsOf(device.search({ q: `${composeQuery({ ...blank, ...parts })} ` })).sort();
  expect(found({ all: "bulletin replaces" })).toEqual(["sibling0"]);
  expect(found({ all: "bulletin", none: "replaces" })).toEqual(["bulletin0"]);
  expect(found({ any: "holt, rourke" })).toEqual(["address0", "apostrophe0"]);
  expect(found({ any: "holt rourke", field: "title" })).toEqual(["apostrophe0"]);
  expect(found({ phrase: 'said "it is' })).toEqual(["chatter0"]);
  expect(found({ near: "pump QX-4410", distance: 1 })).toEqual(["controller0"]);
  expect(found({ all: "(pump NOT" })).toEqual([]);
});

test("an index's boost puts its record ahead of equal ones, but not of one whose title was typed", async () => {
  const values = { title: "Noisy manhole cover" };
  await createRecords(admin, entity("solutions"), [{ id: "new", values: { title: `${values.title} lid` } }]);
  await createRecords(admin, entity("literature"), [{ id: "leaflet", values }]);
  const root = await addUser({ roles: ["admin"] });
  const firstFor = async (q) => {
    const request = { q, in: ["solutions", "literature"] };
    const [{ hits }, local] = [await search(root, request), (await deviceOf(root, request.in)).search(request)];
    expect(local.hits[0].url).toBe(hits[0].url);
    return hits[0].id;
  };
  await configure("search: { indexes: { solutions: { boost: 10 } } }");
  expect([await firstFor("manhole "), await firstFor(values.title)]).toEqual(["new", "leaflet"]);
  await configure("search: { indexes: { solutions: { boost: 0.1 } } }");
  expect(await firstFor("manhole ")).toBe("leaflet");
});
