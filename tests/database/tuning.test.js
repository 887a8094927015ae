import { expect, test } from "vitest";
import { attach } from "@/lib/attachments/attach";
import { listEvents } from "@/lib/history/list";
import { createRecord, createRecords } from "@/lib/records/create";
import { search } from "@/lib/search/search";
import { listTunedItems, resetItem, tuneItem } from "@/lib/tuning/items";
import { searchReport } from "@/lib/tuning/report";
import { listSynonyms, setSynonym } from "@/lib/tuning/synonyms";
import { addUser, admin, entity, useDatabase } from "@/tests/support/database.js";

useDatabase({
  sql: "CREATE TABLE safes (id int PRIMARY KEY, name text, secret text, combination text)",
  yaml: `
search: { synonyms: { en: { Lorry: truck } } }
entities:
  safes: { table: safes, roles: [admin], fields: { secret: { hidden: true } } }
  open_safes: { extends: safes, roles: [catalog-admin], search: {}, fields: { combination: { hidden: true } } }`,
});

const itemOf = (kind, name) => listTunedItems(admin, kind).find((item) => item.name === name);
const overriddenIn = (kind, name) =>
  itemOf(kind, name)
    .settings.filter(({ overridden }) => overridden)
    .map(({ key }) => key);
const titles = async (actor, q, categories) =>
  (await search(actor, { q, in: categories })).hits.map(({ title }) => title);

test("an override shows beside the files' value, and goes when that is restored", async () => {
  const { value: weights } = itemOf("indexes", "products").settings.find(({ key }) => key === "fields");
  await tuneItem(admin, "indexes", "products", {
    fields: { ...weights, title: 5 },
    columns: ["code", "price"],
    files: false,
  });
  expect(overriddenIn("indexes", "products")).toEqual(["fields", "files"]);
  expect(itemOf("indexes", "products").settings.find(({ key }) => key === "fields")).toMatchObject({
    value: { title: 5, code: 3 },
    fileValue: weights,
  });

  await tuneItem(admin, "indexes", "products", { files: true });
  expect(overriddenIn("indexes", "products")).toEqual(["fields"]);
  await resetItem(admin, "indexes", "products");
  expect(overriddenIn("indexes", "products")).toEqual([]);
});

test("an added search category applies at once, and one that is wrong or holds SQL is refused", async () => {
  const values = [
    { title: "Valve steps", kind: "solution" },
    { title: "Valve record", kind: "resolution" },
  ];
  await createRecords(
    admin,
    entity("solutions"),
    values.map((own) => ({ values: own })),
  );
  await tuneItem(admin, "categories", "resolved", {
    index: "solutions",
    where: [{ column: "kind", operator: "equal", value: ["resolution"] }],
  });
  expect(await titles(admin, "valve", ["resolved"])).toEqual(["Valve record"]);

  await expect(tuneItem(admin, "categories", "resolved", { columns: ["knd"] })).rejects.toMatchObject({
    extras: { fields: { columns: expect.stringMatching(/^There is no field .*Did you mean "kind"/) } },
  });
  await expect(tuneItem(admin, "categories", "resolved", { filter: "TRUE" })).rejects.toThrow(
    "filter: There is no such field",
  );
  await expect(tuneItem(await addUser(), "categories", "resolved", {})).rejects.toMatchObject({ code: "forbidden" });
  await tuneItem(admin, "definitions", "desk", { label: "Front desk", categories: ["resolved"] });
  await expect(resetItem(admin, "categories", "resolved")).rejects.toThrow("still used by: Front desk");
  await resetItem(admin, "definitions", "desk");
  await resetItem(admin, "categories", "resolved");
  expect(itemOf("categories", "resolved")).toBeUndefined();
  const { events } = await listEvents(admin, { entity: "tuning", id: "definitions.desk" });
  expect(events.map(({ action }) => action)).toEqual(["delete", "create"]);
});

test("the report leads from a failed search to a synonym, and counts attached solutions", async () => {
  const keeper = await addUser({ roles: ["catalog-admin"] });
  const solution = await createRecord(admin, entity("solutions"), { values: { title: "Sidewalk repair" } });
  const request = await createRecord(admin, entity("requests"), { values: { title: "Cracked slab" } });
  await attach(admin, entity("requests"), request.id, { entity: "solutions", id: solution.id });
  expect(await titles(keeper, "footpath")).toEqual([]);

  const { failed, attached } = await searchReport(keeper, 7);
  expect({ failed, attached }).toMatchObject({
    failed: [{ query: "footpath" }],
    attached: [{ title: "Sidewalk repair", count: 1 }],
  });
  await setSynonym(keeper, failed[0].language, { expression: "footpath", others: ["sidewalk"] });
  await setSynonym(keeper, "en", { expression: "lorry", others: [] });
  expect(await titles(keeper, "footpath")).toEqual(["Sidewalk repair"]);
  expect(listSynonyms(keeper).map(({ expression }) => expression)).toEqual(["footpath"]);
});

test("a catalog administrator's settings reach no further than their rights", async () => {
  const curator = await addUser({ roles: ["catalog-admin"] });
  const probe = { index: "safes", where: [{ column: "Secret", operator: "like", value: ["1%"] }] };
  const away = { drilldown: "https://elsewhere.example/?t=${title}" };
  await expect(tuneItem(curator, "categories", "probe", probe)).rejects.toThrow("Only an administrator");
  const inExtension = { index: "open_safes", where: [{ column: "combination", value: ["1"] }] };
  await expect(tuneItem(curator, "categories", "probe", inExtension)).rejects.toThrow("Only an administrator");
  for (const drilldown of [away.drilldown, "/${owner}/elsewhere.example/${title}", "/\\elsewhere.example/${title}"])
    await expect(tuneItem(curator, "categories", "requests", { drilldown })).rejects.toThrow("Only an administrator");
  await tuneItem(curator, "categories", "requests", { drilldown: "/search?q=${title}" });
  await tuneItem(curator, "categories", "requests", { drilldown: "https://elsewhere.example/${id}" });
  await tuneItem(admin, "categories", "requests", away);
  await tuneItem(curator, "categories", "requests", { ...away, label: "Calls" });
  expect(itemOf("categories", "requests").label).toBe("Calls");
  await resetItem(admin, "categories", "requests");
});
