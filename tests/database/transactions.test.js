import { sql } from "drizzle-orm";
import fc from "fast-check";
import { beforeEach, expect, test } from "vitest";
import {
  afterCommit,
  mayRunLate,
  query,
  queryOne,
  rolledBack,
  savepoint,
  transaction,
  withLateSteps,
} from "@/db/client";
import { array, jsonb, textRows } from "@/db/sql";
import { useDatabase } from "@/tests/support/database.js";

useDatabase({ sql: "CREATE TABLE marks (n int PRIMARY KEY)" });
beforeEach(() => query(sql`DELETE FROM marks`));

const mark = (n) => query(sql`INSERT INTO marks VALUES (${n})`);
const marks = async () => (await query(sql`SELECT n FROM marks ORDER BY n`)).map(({ n }) => n);

test("a database error inside a savepoint undoes only that step and its callbacks", async () => {
  const called = [];
  const step = (n, then) =>
    savepoint(() =>
      mark(n)
        .then(() => afterCommit(() => called.push(n)))
        .then(then),
    );
  await transaction(async () => {
    await step(1, () => expect(step(2, () => mark(1))).rejects.toThrow("duplicate key"));
    await step(3);
    expect(called).toEqual([]);
  });
  expect({ marks: await marks(), called }).toEqual({ marks: [1, 3], called: [1, 3] });
});

test("savepoints hold no lock once they have ended, well or badly", async () => {
  const locks = await transaction(async () => {
    for (let n = 1; n <= 20; n++) {
      await savepoint(() => mark(n));
      await expect(savepoint(() => mark(n))).rejects.toThrow("duplicate key");
    }
    return query(sql`SELECT FROM pg_locks WHERE locktype = 'transactionid' AND pid IS NOT DISTINCT FROM (
      SELECT pid FROM pg_locks WHERE transactionid = pg_current_xact_id()::xid AND granted)`);
  });
  expect(locks).toHaveLength(1);
});

test("a failure undoes an inner transaction with the outer one", async () => {
  await expect(transaction(() => transaction(() => mark(1)).then(() => mark(1)))).rejects.toThrow("duplicate key");
  expect(await marks()).toEqual([]);
});

test("a rolled-back step sees its own writes and leaves none", async () => {
  expect(await rolledBack(() => mark(1).then(marks))).toEqual([1]);
  expect(await marks()).toEqual([]);
});

test("a late step runs a turn later or at the end, unless its savepoint was undone", async () => {
  const late = (n) => mayRunLate(() => mark(n));
  await late(1);
  await withLateSteps(async (endTurn) => {
    await savepoint(() => late(2));
    await rolledBack(() => late(3));
    await endTurn();
    await late(4);
    expect(await marks()).toEqual([1]);
    await endTurn();
    await late(5);
    expect(await marks()).toEqual([1, 2]);
  });
  expect(await marks()).toEqual([1, 2, 4, 5]);
});

test("rows of any texts arrive as they are", async () => {
  const cell = fc.option(fc.string({ unit: fc.constantFrom(...'ab,"\\{}é\x1d\x1e'), maxLength: 2 }));
  for (const rows of fc.sample(fc.array(fc.tuple(cell, cell), { maxLength: 4 }), { seed: 9, numRuns: 100 })) {
    const read = await query(sql`SELECT a, b FROM ${textRows(rows, 2)} given(a, b)`);
    expect(read.map(({ a, b }) => [a, b])).toEqual(rows);
  }
});

test("both databases give the same values", async () => {
  const texts = ['a"b', "c\\d", "e,f", "NULL", null];
  expect(
    await queryOne(sql`
      SELECT ${"9007199254740993"}::bigint AS big, ${array(["1", "2"], "bigint")} AS ids, ${array(texts)} AS texts,
        ${true}::boolean AS yes, ${jsonb({ a: [1] })} AS json, '2026-03-01'::date AS day, 1.50::numeric AS amount,
        '2026-03-01 12:00+02'::timestamptz AS moment`),
  ).toEqual({
    big: "9007199254740993",
    ids: ["1", "2"],
    texts,
    yes: true,
    json: { a: [1] },
    day: "2026-03-01",
    amount: "1.50",
    moment: "2026-03-01T10:00:00.000Z",
  });
});
