import { sql } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { query } from "@/db/client";
import { applyChanges } from "@/lib/catalogs/access-changes";
import { browseCategories, getCategory, MOST_COUNTED } from "@/lib/catalogs/browse";
import { createCategory, updateCategory } from "@/lib/catalogs/categories";
import { changeLinks } from "@/lib/catalogs/change-links";
import { listChoices } from "@/lib/catalogs/choices";
import { listContents } from "@/lib/catalogs/contents";
import { deleteCategory } from "@/lib/catalogs/delete-category";
import { firstSteps } from "@/lib/catalogs/first-steps";
import { grantMatrix } from "@/lib/catalogs/grant-matrix";
import { setGrant } from "@/lib/catalogs/grants";
import { describeLinks } from "@/lib/catalogs/record-links";
import { createGroup } from "@/lib/directory/groups";
import { createOrganization } from "@/lib/directory/organizations";
import { createRecord } from "@/lib/records/create";
import { getRecord } from "@/lib/records/read";
import { search } from "@/lib/search/search";
import { actorOf, addUser, admin, entity, useDatabase } from "@/tests/support/database.js";

useDatabase({
  sql: "CREATE TABLE plans (id serial PRIMARY KEY, title text, kind text)",
  yaml: `
entities:
  plans: { table: plans, visibility: categories, search: false }
  big_plans: { extends: plans, where: { column: kind, value: big } }
`,
});

const category = async (name, parent, more) => (await createCategory(admin, { name, parent, ...more })).id;
const group = async (name, parent) => (await createGroup(admin, { name, parent })).id;
const article = async (title, categories, name = "solutions") =>
  (await createRecord(admin, entity(name), { values: { title }, categories })).id;
const categoriesOf = async (id, name = "solutions") => (await getRecord(admin, entity(name), id)).categories;
const childrenOf = async (id) => (await getCategory(admin, id)).children.map(({ name }) => name);

test("a new site's administrator is shown which first steps are done, and nobody else is", async () => {
  expect(Object.values(await firstSteps(admin))).not.toContain(true);
  await createOrganization(admin, { name: "First" });
  expect(await firstSteps(admin)).toMatchObject({ organization: true, catalog: false });
  expect(await firstSteps(await addUser({ roles: ["catalog-admin"] }))).toBeUndefined();
});

describe("trees", () => {
  test("categories keep the order that they are given, also when they change parent", async () => {
    const [root, other] = [await category("Order"), await category("Other")];
    const [a, b, c] = [await category("a", root), await category("b", root), await category("c", root)];
    const stranger = await category("stranger", other);

    await updateCategory(admin, c, { before: a });
    expect(await childrenOf(root)).toEqual(["c", "a", "b"]);
    await updateCategory(admin, c, { before: null });
    await updateCategory(admin, stranger, { parent: root, before: b });
    await updateCategory(admin, a, { name: "renamed" });
    expect(await childrenOf(root)).toEqual(["renamed", "stranger", "b", "c"]);
    await expect(updateCategory(admin, a, { before: other })).rejects.toMatchObject({ code: "invalid" });
  });

  test("no move closes a cycle, not even two at once", async () => {
    const [a, b] = [await category("A"), await category("B")];
    const below = await category("Below", a);
    for (const parent of [a, below, "999999", "x"]) {
      await expect(updateCategory(admin, a, { parent })).rejects.toMatchObject({ code: "invalid" });
    }

    const moves = await Promise.allSettled([
      updateCategory(admin, a, { parent: b }),
      updateCategory(admin, b, { parent: below }),
    ]);
    expect(moves.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  });

  test("an agent learns nothing of hidden categories above or between their own", async () => {
    const secret = await category("Secret catalog");
    const open = await category("Open branch", secret);
    const gap = await category("Secret gap", open, { private: true });
    const leaf = await category("Open leaf", gap);
    const readers = await group("Readers");
    for (const granted of [open, leaf]) await setGrant(admin, granted, readers, { read: true });
    const record = await article("Twice filed", [open, leaf, gap]);
    await article("Hidden", [gap]);
    const agent = await addUser({ groups: [readers] });

    const tree = await browseCategories(agent, { selected: leaf });
    expect(tree.rows.map(({ name, parent, count }) => [name, parent, count])).toEqual([
      ["Open branch", null, 1],
      ["Open leaf", open, 1],
    ]);
    const told = [
      tree,
      await getCategory(agent, leaf),
      await listChoices(agent, { kind: "categories", q: "", for: "read" }),
      await listContents(agent, { category: open }),
      await describeLinks(agent, entity("solutions"), await getRecord(agent, entity("solutions"), record)),
    ];
    expect(JSON.stringify(told)).not.toMatch(/Secret|Hidden/);
    expect(await listChoices(agent, { kind: "categories", q: "", for: "create" })).toEqual([]);
    const refusals = await Promise.allSettled([
      browseCategories(agent, { selected: gap }),
      getCategory(agent, secret),
      listContents(agent, { category: gap }),
    ]);
    expect(refusals.map(({ reason }) => reason?.code)).toEqual(["not_found", "not_found", "not_found"]);
  });

  test("a record that two entities show counts once, and a large branch is counted up to a limit", async () => {
    const [small, large] = [await category("Small"), await category("Large")];
    await createRecord(admin, entity("plans"), { values: { title: "Bridge", kind: "big" }, categories: [small] });
    await query(sql`
      WITH made AS (INSERT INTO plans (title) SELECT 'Plan' FROM generate_series(0, ${MOST_COUNTED}::int) RETURNING id)
      INSERT INTO switchboard.record_categories SELECT ${entity("plans").tableId}, id, ${large}::bigint FROM made`);

    const { rows } = await browseCategories(admin);
    expect(rows.find(({ id }) => id === small)).toMatchObject({ count: 1, exact: true });
    expect(rows.find(({ id }) => id === large)).toMatchObject({ count: MOST_COUNTED, exact: false });
    expect((await listContents(admin, { category: small })).records).toMatchObject([
      { entity: "plans", title: "Bridge" },
    ]);
  });
});

describe("deleting a category", () => {
  test("needs a choice for its contents, and hands them on through the write path", async () => {
    const root = await category("Root");
    const doomed = await category("Doomed", root, { private: true });
    await category("Child", doomed);
    const record = await article("Quokka care", [doomed]);
    const staff = await group("Staff");
    await setGrant(admin, root, staff, { read: true });

    await expect(deleteCategory(admin, doomed)).rejects.toMatchObject({ code: "conflict" });
    await expect(deleteCategory(admin, doomed, { contents: "move", target: doomed })).rejects.toMatchObject({
      code: "invalid",
    });
    await deleteCategory(admin, doomed, { contents: "move" });

    expect(await childrenOf(root)).toEqual(["Child"]);
    expect(await getRecord(admin, entity("solutions"), record)).toMatchObject({ version: 2, categories: [root] });
    expect((await search(await addUser({ groups: [staff] }), { q: "quokka" })).hits).toMatchObject([{ id: record }]);
  });

  test("removing a branch deletes no record, and frees those that the actor cannot see or that are gone", async () => {
    const [doomed, kept] = [await category("Doomed too"), await category("Kept")];
    const below = await category("Below", doomed);
    const [orphan, shared] = [await article("Orphaned", [below]), await article("Shared", [doomed, kept])];
    const { id: elsewhere } = await createOrganization(admin, { name: "Elsewhere" });
    const request = await createRecord(admin, entity("requests"), {
      values: { title: "Unseen" },
      organizations: [elsewhere],
      categories: [below],
    });
    await query(sql`DELETE FROM plans WHERE id = ${await article("Deleted outside", [below], "plans")}`);
    const curator = await addUser({ roles: ["catalog-admin"] });

    await deleteCategory(curator, doomed, { contents: "remove" });

    expect([
      await categoriesOf(orphan),
      await categoriesOf(shared),
      await categoriesOf(request.id, "requests"),
    ]).toEqual([[], [kept], []]);
    expect((await listContents(curator, { category: "none" })).records).toMatchObject([{ id: orphan }]);
    await expect(getCategory(curator, below)).rejects.toMatchObject({ code: "not_found" });
  });
});

describe("links", () => {
  test("records of several entities change together or not at all, and unseen categories stay", async () => {
    const [from, to, unseen, readOnly] = [
      await category("From"),
      await category("To"),
      await category("Unseen"),
      await category("Read only"),
    ];
    const editors = await group("Editors");
    for (const id of [from, to]) await setGrant(admin, id, editors, { read: true, create: true, update: true });
    await setGrant(admin, readOnly, editors, { read: true });
    const editor = await addUser({ groups: [editors] });
    const solution = { entity: "solutions", id: await article("One", [from, unseen]) };
    const product = { entity: "products", id: await article("Two", [from], "products") };
    const locked = { entity: "solutions", id: await article("Three", [readOnly]) };
    const categories = { add: [to], remove: [from] };

    await expect(changeLinks(editor, { records: [product, locked], categories })).rejects.toMatchObject({
      code: "forbidden",
    });
    expect(await categoriesOf(product.id, "products")).toEqual([from]);
    expect(await changeLinks(editor, { records: [solution, product], categories })).toEqual({ changed: 2 });
    expect(await changeLinks(editor, { records: [solution], categories: { remove: [unseen] } })).toEqual({
      changed: 0,
    });
    expect(await categoriesOf(solution.id)).toEqual([to, unseen]);
  });

  test("two people who add categories at once both get their way", async () => {
    const [one, other] = [await category("One"), await category("Another")];
    const records = [{ entity: "solutions", id: await article("Contested", [await category("Start")]) }];

    await Promise.all([one, other].map((id) => changeLinks(admin, { records, categories: { add: [id] } })));
    expect(await categoriesOf(records[0].id)).toEqual(expect.arrayContaining([one, other]));
  });
});

describe("grants", () => {
  test("the matrix tells what is inherited from which category and group, and what a private category stops", async () => {
    const top = await category("Top");
    const middle = await category("Middle", top, { private: true });
    const leaf = await category("Leaf", middle);
    const everyone = await group("Everyone");
    const [desk, outsiders] = [await group("Desk", everyone), await group("Outsiders")];
    await setGrant(admin, top, outsiders, { read: true });
    await setGrant(admin, middle, everyone, { read: true });
    await setGrant(admin, leaf, desk, { read: false, update: true });

    const fromMiddle = { category: { name: "Middle" }, group: { name: "Everyone" }, rights: { read: true } };
    expect(await grantMatrix(admin, leaf)).toMatchObject({
      rows: [
        { group: { label: "Everyone" }, own: null, inherited: [fromMiddle] },
        { group: { label: "Desk" }, own: { read: false, update: true }, inherited: [fromMiddle] },
      ],
      blocked: [{ category: { name: "Top" }, group: { name: "Outsiders" } }],
    });
  });

  test("a list of changes is saved whole or not at all, and only by a catalog administrator", async () => {
    const [root, team] = [await category("Atomic"), await group("Atomic team")];
    const agent = await addUser({ groups: [team] });
    const grant = { kind: "grant", category: root, group: team, read: true };

    await expect(applyChanges(agent, [grant])).rejects.toMatchObject({ code: "forbidden" });
    await expect(applyChanges(admin, [grant, { kind: "moveGroup", id: team, parent: team }])).rejects.toMatchObject({
      code: "invalid",
    });
    expect((await actorOf(agent)).categories.read).toEqual([]);
    await applyChanges(admin, [grant]);
    expect((await actorOf(agent)).categories.read).toEqual([root]);
  });
});
