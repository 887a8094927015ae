import { sql } from "drizzle-orm";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { query, runScript, transaction } from "@/db/client";
import { authorOf } from "@/lib/audit/append";
import { eraseUser } from "@/lib/audit/erasure";
import { BLOCK_EVENTS } from "@/lib/audit/places";
import { removeEventsBefore } from "@/lib/audit/retention";
import { sealEvents } from "@/lib/audit/seal";
import { startStoringEvents, storeEvents } from "@/lib/audit/store";
import { indexedBlocks, indexWords } from "@/lib/audit/word-index";
import { createOrganization } from "@/lib/directory/organizations";
import { listEvents } from "@/lib/history/list";
import { addUser, admin, useDatabase } from "@/tests/support/database.js";

useDatabase();

const WORDS = ["leaking", "lead", "tree", "trees", "strasse", "水", "r1", "r12"];
const START = Date.UTC(2020, 0);
const stored = [];
const offices = [];

function draft({ minute = 0, terms = [], userName = "Ada", action = "note", scope = [] }) {
  const none = { entity: null, tableId: null, recordId: null, before: null, after: null };
  // Of no organization, it is every manager's business.
  const concern = action === "call" ? "failed-sign-in" : null;
  const at = new Date(START + minute * 60_000).toISOString();
  const title = `e${stored.push({ minute, terms, userName, action, scope }) - 1}`;
  return {
    ...authorOf(admin),
    ...none,
    concern,
    causeKind: null,
    causeId: null,
    scope,
    at,
    title,
    terms,
    userName,
    action,
  };
}

const nextBlock = () =>
  runScript(`SELECT setval('switchboard.audit_events_id_seq',
    (nextval('switchboard.audit_events_id_seq') / ${BLOCK_EVENTS} + 1) * ${BLOCK_EVENTS} - 1)`);

async function titlesFor(filter, actor = admin) {
  const titles = [];
  for (let cursor; cursor !== null;) {
    const page = await listEvents(actor, { ...filter, cursor });
    titles.push(...page.events.map(({ title }) => title));
    cursor = page.next;
  }
  return titles;
}

// Blocks whose periods overlap, the last one unfinished. One is full enough for a bitmap.
beforeAll(async () => {
  for (const name of ["North", "South"]) offices.push((await createOrganization(admin, { name })).id);
  for (const [block, count] of [90, 40, 900, 60, 30].entries()) {
    await nextBlock();
    const event = fc.record({
      minute: fc.integer({ min: block * 100, max: block * 100 + 250 }),
      terms: fc.subarray(WORDS, { maxLength: 3 }),
      userName: fc.constantFrom("Ada", "Bo"),
      action: fc.constantFrom("note", "call"),
      scope: fc.subarray(offices),
    });
    const events = fc.sample(event, { seed: block, numRuns: count });
    await storeEvents(events.map((each, at) => draft({ ...each, terms: each.terms.concat(at % 5 ? "leak" : []) })));
  }
  await sealEvents();
  await indexWords();
});

test("the text filter finds exactly the events with its words, newest first and page by page", async () => {
  expect(await indexedBlocks()).toHaveLength(5);
  const manager = await addUser({ roles: ["manager"], organizations: offices.slice(0, 1) });
  const has = (terms, word) => terms.some((term) => (/^[a-z]{3,}$/.test(word) ? term.startsWith(word) : term === word));
  const searches = fc.record({
    words: fc.subarray(["lea", "leak", "leaking", "lead", "tre", "trees", "stra", "水", "r1", "zzz"], {
      minLength: 1,
      maxLength: 2,
    }),
    user: fc.constantFrom(undefined, undefined, "BO"),
    action: fc.constantFrom(undefined, undefined, "call"),
    actor: fc.constantFrom(admin, manager),
    until: fc.constantFrom(undefined, 150, 320),
  });
  let found = 0;
  for (const { words, user, action, until, actor } of fc.sample(searches, { seed: 8, numRuns: 30 })) {
    const expected = stored
      .map((event, at) => ({ ...event, at }))
      .filter((event) => words.every((word) => has(event.terms, word)) && event.minute <= (until ?? Infinity))
      .filter((event) => (!user || event.userName === "Bo") && (!action || event.action === action))
      .filter(
        (event) =>
          actor === admin || (event.scope.length > 0 ? event.scope.includes(offices[0]) : event.action === "call"),
      )
      .sort((a, b) => b.minute - a.minute || b.at - a.at)
      .map(({ at }) => `e${at}`);
    const to = until && new Date(START + until * 60_000).toISOString();
    const limit = Math.ceil((expected.length + 1) / 3);
    expect([words, await titlesFor({ q: words.join(" "), user, action, to, limit }, actor)]).toEqual([words, expected]);
    const first = await listEvents(actor, { q: words.join(" "), user, action, to, limit: 2 });
    expect(first.events.map(({ title }) => title)).toEqual(expected.slice(0, 2));
    found += expected.length;
  }
  expect(found).toBeGreaterThan(1000);
});

test("an event that commits after its block was indexed is found, before its seal and after", async () => {
  await storeEvents([draft({ terms: ["early"] })]);
  const late = draft({ terms: ["latecomer"] });
  const finish = await startStoringEvents([late], (each) => each);
  await nextBlock();
  await storeEvents([draft({})]).then(sealEvents);
  await indexWords();
  expect(await indexedBlocks()).toHaveLength(6);

  for (const step of [() => transaction(finish), sealEvents, indexWords]) {
    await step();
    expect(await titlesFor({ q: "latecomer" })).toEqual([late.title]);
  }
  expect(await indexedBlocks()).toHaveLength(6);
});

test("erasure and retention take their words out of the index", async () => {
  const words = async () =>
    (await query(sql`SELECT DISTINCT word FROM switchboard.audit_words`)).map(({ word }) => word);
  expect(await words()).toContain("@bo");
  await eraseUser(admin, "bo");
  expect(await words()).not.toContain("@bo");
  expect(await words()).toContain("leak");

  await sealEvents();
  await removeEventsBefore(admin, new Date(Date.now() + 60_000));
  expect(await words()).toEqual([]);
});
