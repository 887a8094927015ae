// Frequent words are scored through columns, and only where they can matter. A plain BM25 says what must come of it.
import { sql } from "drizzle-orm";
import { beforeAll, expect, test } from "vitest";
import { query } from "@/db/client";
import { seededRandom } from "@/db/demo/random";
import { jsonb } from "@/db/sql";
import { buildIndex } from "@/lib/indexing/build";
import { indexNamed } from "@/lib/indexing/definitions";
import { deleteRecord } from "@/lib/records/delete";
import { updateRecord } from "@/lib/records/update";
import { search } from "@/lib/search/search";
import { suggest } from "@/lib/search/suggest";
import { addUser, admin, configure, entity, resetDatabase } from "@/tests/support/database.js";

const WORDS = "water pump pumps valve meter pumpkin leak waterproof gasket sewer hydrant culvert manhole".split(" ");
const YAML = `
entities: { notes: { table: notes, title: title, search: { fields: { body: 1 } } } }
search: { indexes: { notes: { filters: [district] } } }`;
const random = seededRandom(6);
const anyWord = () => WORDS[Math.floor(WORDS.length * random.between(0, 1) ** 4)];
const notes = new Map();
let agent;

beforeAll(async () => {
  await resetDatabase({
    sql: "CREATE TABLE notes (id int PRIMARY KEY, title text, body text, district text)",
    yaml: YAML,
  });
  for (let id = 1; id <= 2000; id++) {
    const words = Array.from({ length: random.whole(1, 9) }, anyWord);
    if (id % 400 === 0) words.push(...Array(70 + id / 100).fill("water"));
    notes.set(id, { id, words, district: random.pick(["north", "south", "east"]) });
  }
  const rows = [...notes.values()].map(({ words, ...note }) => ({ ...note, body: words.join(" ") }));
  await query(sql`INSERT INTO notes SELECT * FROM jsonb_populate_recordset(NULL::notes, ${jsonb(rows)})`);
  await buildIndex(indexNamed("notes"));
  agent = await addUser();
});

const stemOf = (word) => word.replace(/s$/, "");

function scoresOf(typed, lastIsPrefix) {
  const all = [...notes.values()];
  const lengthOf = ({ words }) => words.length;
  const average = all.reduce((sum, note) => sum + lengthOf(note), 0) / all.length;
  const scored = (matches, others = 0) => {
    const counts = all.map(({ words }) => words.filter(matches).length);
    const holders = counts.filter(Boolean).length + others;
    const rarity = Math.log(1 + (Math.max(0, all.length - holders) + 0.5) / (holders + 0.5));
    const parts = counts.map((n, at) => (rarity * n) / (n + 1.2 * (0.25 + (0.75 * lengthOf(all[at])) / average)));
    return { holders, parts };
  };
  const perWord = typed.map((word, position) => {
    const whole = scored((one) => stemOf(one) === stemOf(word));
    if (!lastIsPrefix || position < typed.length - 1) return whole.parts;
    const longer = scored((one) => one.startsWith(word) && stemOf(one) !== stemOf(word), whole.holders);
    return whole.parts.map((part, at) => Math.max(part, 0.5 * longer.parts[at]));
  });
  return new Map(all.map(({ id }, at) => [id, perWord.reduce((sum, parts) => sum + parts[at], 0)]));
}

async function expectRanked(request, scores, keeps = () => true) {
  const due = [...scores].filter(([id, score]) => score > 0 && keeps(notes.get(id))).map(([, score]) => score);
  due.sort((a, b) => b - a);
  const pages = [0, 15, 300].map((offset) => search(agent, { in: ["notes"], limit: 15, offset, ...request }));
  const found = await Promise.all(pages);
  expect(found[0].total, request.q).toBe(due.length);
  const ids = found.flatMap(({ hits }) => hits.map(({ id }) => Number(id)));
  expect(new Set(ids).size).toBe(ids.length);
  const expected = [...due.slice(0, 30), ...due.slice(300, 315)].map((score) => expect.closeTo(score, 4));
  expect(
    ids.map((id) => scores.get(id)),
    request.q,
  ).toEqual(expected);
}

async function expectAllRanked() {
  const has = ({ words }, word) => words.some((one) => stemOf(one) === word);
  for (const q of ["water", "pump", "water pump", "valve water manhole", "hydrant pump water", "meter wat"]) {
    await expectRanked({ q }, scoresOf(q.split(" "), true));
    await expectRanked({ q: `${q} `, filter: ["district:east"] }, scoresOf(q.split(" ")), (n) => n.district === "east");
  }
  const both = (note) => has(note, "water") && has(note, "pump");
  await expectRanked({ q: "water AND pump " }, scoresOf(["water", "pump"]), both);
  await expectRanked({ q: "water NOT pump " }, scoresOf(["water"]), (note) => !has(note, "pump"));
}

test("ranks, totals and pages are those of scoring every record", expectAllRanked);

test("a word that stands only in a filter field adds nothing, at any setting", async () => {
  await configure(`${YAML.replace(/ }$/, "")}, settings: { lengthNormalization: 1 } }`);
  const ids = async (q) => (await search(agent, { q, in: ["notes"], spelling: false })).hits.map(({ id }) => id);
  expect(await ids("north water ")).toEqual(await ids("water "));
  await configure(YAML);
});

test("they stay so when records of a segment whose columns are cached change or go", async () => {
  const { hits } = await search(agent, { q: "water ", in: ["notes"], limit: 8 });
  for (const [at, { id }] of hits.entries()) {
    if (at % 2) {
      await deleteRecord(admin, entity("notes"), { id });
      notes.delete(Number(id));
    } else {
      await updateRecord(admin, entity("notes"), { id, version: "any", values: { body: "pump pump sewer" } });
      notes.get(Number(id)).words = ["pump", "pump", "sewer"];
    }
  }
  await expectAllRanked();
});

test("facets count every holder, and completions follow a frequent word", async () => {
  const holders = [...notes.values()].filter(({ words }) => words.includes("water"));
  const { facets } = await search(agent, { q: "water ", in: ["notes"], facets: true });
  const counted = facets.find(({ name }) => name === "district").values;
  expect(counted).toHaveLength(3);
  for (const { label, count } of counted) expect(count).toBe(holders.filter((n) => n.district === label).length);
  expect(JSON.stringify(await suggest(agent, { q: "water hyd" }))).toContain("water hydrant");
});
