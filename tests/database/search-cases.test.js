import { beforeAll, describe, expect, test } from "vitest";
import { createRecords } from "@/lib/records/create";
import { search } from "@/lib/search/search";
import { suggest } from "@/lib/search/suggest";
import { admin, entity, useDatabase } from "@/tests/support/database.js";

useDatabase({ yaml: "search: { synonyms: { en: { bin: [trash can, dumpster] } } }" });

const RECORDS = {
  controller: { title: "Pump controller QX-4410BT-R2/8K" },
  bulletin: { title: "Bulletin WS-2031-7748" },
  sibling: { title: "Bulletin WS-2031-7749", text: "Replaces WS-2031-7748B, see WS-2031-7748B" },
  address: { title: "Write to us", text: "maren.holt@riverworks.example" },
  phone: { title: "Ring us", text: "phone +1 (555) 014-2276" },
  plainPhone: { title: "Depot", text: "2025550199" },
  accents: { title: "Peña Ångström", text: "Hauptstraße" },
  apostrophe: { title: "O’Rourke" },
  brackets: { title: "(urgent)", text: "¿Cuándo?" },
  chinese: { title: "停水通知已经发布", language: "zh" },
  japanese: { title: "水道メーターの交換について", language: "ja" },
  band: { title: "The Who" },
  department: { title: "IT" },
  chatter: { title: "Who said it", text: "The one who said it is the one who did it, and it was the who of it." },
  hydrants: { title: "Report", text: "leaking hydrants" },
  long: { title: "Survey", text: `${"lorem ipsum dolor sit amet ".repeat(115_000)}culvert` },
  spanish: { title: "Reparaciones de tuberías", text: "Cambie su contraseña", language: "es" },
  french: { title: "Comptes vérifiés", text: "Coupure de l’eau", language: "fr" },
  german: { title: "Häuser ohne Leitungen", language: "de" },
  main: { title: "Water main break", text: "A valve on Elm closes the supply.", kind: "resolution" },
  reversed: { title: "Main water tariff", text: "The valve fee is billed far later than any charge for the supply." },
  bin: { title: "Missed trash can" },
  marked: { title: "Guide", text: "## Steps\n\nOpen the **stopcock**, see [the map](https://maps.example/zebra)." },
};

beforeAll(() => {
  const inputs = Object.entries(RECORDS).map(([name, values]) => ({ id: `${name}0`, values }));
  return createRecords(admin, entity("solutions"), inputs);
});

const found = async (q, more) => (await search(admin, { q, ...more })).hits.map(({ id }) => id.slice(0, -1));

test.each([
  ["controller", ["QX-4410", "qx4410bt", "4410", "QX-4410BT-R2/8K", "qx 4410", "qx44"]],
  ["bulletin", ["7748", "WS-2031-7748", "ws20317748"]],
  ["address", ["maren", "holt", "riverworks", "maren.holt@riverworks.example", "maren.ho"]],
  ["phone", ["5550142276", "555-014-2276", "014 2276", "+15550142276", "(555) 014-2276", "2276"]],
  ["plainPhone", ["(202) 555-0199", "+1 202 555 0199", "555-0199"]],
  ["accents", ["pena angstrom", "hauptstrasse", "Peña Ångström".normalize("NFD"), "HAUPTSTRAẞE"]],
  ["apostrophe", ["O'Rourke", "OʼRourke", "orourke", "rourke"]],
  ["brackets", ["urgent", "cuando", "(urgent)"]],
  ["chinese", ["通知", "停水", "停水通知"]],
  ["japanese", ["メーター", "ﾒｰﾀｰ", "交換"]],
  ["band", ["the who"]],
  ["department", ["it"]],
  ["hydrants", ["hydrant leak", "hydrnat", "hydr", "why is the hydrant leaking on my street"]],
  ["long", ["culvert"]],
  ["spanish", ["reparación ", "reparacion ", "tuberia "]],
  ["french", ["vérifier ", "verifiee ", "eau", "l'eau"]],
  ["german", ["haus ", "leitung ", "haeuser "]],
  ["bin", ["bins ", "dumpster"]],
])("%s comes first", async (name, queries) => {
  for (const q of queries) expect((await found(q, { spelling: q === "hydrnat" }))[0], q).toBe(name);
});

test("nothing that can be typed is an error", async () => {
  const odd = ["note:", "~", '"unclosed', "a AND", "((", "'", "\\", "%", "*", "&|!", "<b>", "🙂", "\0", "", "\ud800"];
  for (const q of odd) {
    await expect(search(admin, { q, facets: true }), q).resolves.toMatchObject({ totalIsExact: true });
    await expect(suggest(admin, { q }), q).resolves.toHaveProperty("suggestions");
  }
  expect(await found("")).toEqual([]);
});

describe("syntax", () => {
  test.each([
    ['"water main"', ["main"]],
    ["water AND tariff", ["reversed"]],
    ["tariff OR break", ["main", "reversed"]],
    ["water NOT tariff", ["main"]],
    ["water AND NOT tariff", ["main"]],
    ["water -tariff", ["main"]],
    ["(tariff OR culvert) AND (water OR hydrant)", ["reversed"]],
    ["valve NEAR/4 supply", ["main"]],
    ["supply NEAR/4 valve", ["main"]],
    ["valve NEAR/3 supply", []],
    ["valve NEAR/20 supply", ["main", "reversed"]],
    ["title:valve", []],
    ["text:valve", ["main", "reversed"]],
    ['title:"main water"', ["reversed"]],
    ["valve kind:resolution", ["main"]],
    ["tariff kind:resolution", []],
    ["resolution", []],
    ['"break a valve"', []],
    ['"hydrant"', []],
    ['"tariff', ["reversed"]],
    ["nonesuch:tariff", ["reversed"]],
    ["(tariff", ["reversed"]],
    ["WS-2031-9999", []],
  ])("%s", async (q, expected) => expect((await found(q)).sort()).toEqual(expected));

  test("NEAR is quick in a long text, and a query that would read the index many times over is refused", async () => {
    expect([await found("lorem NEAR/0 dolor"), await found("lorem NEAR/1 dolor")]).toEqual([[], ["long"]]);
    await expect(found(`"${"sit ".repeat(900)}"`)).rejects.toThrow("would take too long");
  });

  test("NOT alone finds every other record", async () => {
    expect((await search(admin, { q: "NOT water" })).total).toBe(Object.keys(RECORDS).length - 2);
  });

  test("quotation marks in a pasted paragraph require nothing", async () => {
    const paragraph = `The caller said "it is really NOT good" about a hydrant. ${"Nobody came round today. ".repeat(75)}`;
    expect(await found(paragraph)).toContain("hydrants");
  });

  test("a query past a limit is refused with the limit", async () => {
    await expect(search(admin, { q: "a ".repeat(2001) })).rejects.toThrow("at most 4,000 characters");
    await expect(search(admin, { q: `${"(".repeat(13)}a${")".repeat(13)}` })).rejects.toThrow("at most 12 levels");
  });
});

test("settings switch stemming, synonyms and spelling off, and make every word required", async () => {
  expect(await found("leaked ", { stemming: false, spelling: false })).toEqual([]);
  expect(await found("dumpster", { synonyms: false })).toEqual([]);
  expect(await found("hydrnat", { spelling: false })).toEqual([]);
  expect(await found("water tariff", { operator: "and" })).toEqual(["reversed"]);
  expect(await found("water", { within: ["break"] })).toEqual(["main"]);
});

test("corrections and completions are spelt as the records spell them", async () => {
  expect((await search(admin, { q: "cambie contrsena" })).suggestion).toBe("cambie contraseña");
  expect((await search(admin, { q: "hydrant" })).suggestion).toBeNull();
  expect(await suggest(admin, { q: "contr" })).toEqual({ suggestions: ["contraseña", "controller"] });
  expect(await suggest(admin, { q: "pump contr" })).toEqual({ suggestions: ["pump controller"] });
});

test("a snippet is plain text around the match, with the match's place beside it", async () => {
  const marked = async (q) => {
    const [{ snippet, highlights }] = (await search(admin, { q })).hits;
    return [snippet, highlights.snippet.map((range) => snippet.slice(...range))];
  };
  expect(await marked("stopcocks")).toEqual(["Steps: Open the stopcock, see the map.", ["stopcock"]]);
  expect(await marked("5550142276")).toEqual(["phone +1 (555) 014-2276", ["555) 014-2276"]]);
  expect(await marked("culvert")).toEqual([expect.stringMatching(/^… .{150,200} culvert$/), ["culvert"]]);
});
