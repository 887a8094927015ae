import { crc32 } from "node:zlib";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { createCategory } from "@/lib/catalogs/categories";
import { pathTo } from "@/lib/catalogs/hierarchy";
import { wholeCategoryTree } from "@/lib/catalogs/trees";
import { createGroup } from "@/lib/directory/groups";
import { createOrganization } from "@/lib/directory/organizations";
import { findUserId, getUser } from "@/lib/directory/users";
import { listFiles } from "@/lib/files/read";
import { runQueuedJobs } from "@/lib/jobs/worker";
import { getRecord } from "@/lib/records/read";
import { search } from "@/lib/search/search";
import { exportSearch } from "@/lib/transfer/export-search";
import { cancelImport, IMPORT_JOB, runImportJob, startImport } from "@/lib/transfer/import-job";
import { previewImport } from "@/lib/transfer/preview";
import { createImport, getImport, listImports, rejectedRowsOf } from "@/lib/transfer/uploads";
import { addUser, admin, entity, useDatabase } from "@/tests/support/database.js";
import { collect, scratchFiles, zipOf } from "@/tests/support/files.js";
import { importFile, recordsOf } from "@/tests/support/transfer.js";

useDatabase();
const save = scratchFiles();

test("a folder of documents becomes searchable literature with its files, and importing it again updates it", async () => {
  save("docs/water/meter.md", "--- \r\nTitle: Reading a meter \r\n--- \r\nLift the zinc lid.");
  save("docs/flood_plan.md", "Sandbags are free.");
  save("docs/logo.png", "x");
  save("docs/broken.pdf", "%PDF-1.4 and no more");
  const folder = path.dirname(save("docs/bins.md", "<!-- draft -->\n# **Bin** days\r\n\r\nMondays."));
  const report = await importFile("literature", folder, { skipBadRows: true });

  expect(report).toMatchObject({
    created: 3,
    problems: [{ value: "broken.pdf" }],
    notes: [expect.stringContaining("logo.png"), expect.stringContaining("no category")],
  });
  expect((await recordsOf("literature")).map(({ id, values }) => [id, values.title, values.text])).toEqual([
    ["bins.md", "Bin days", "Mondays."],
    ["flood_plan.md", "flood plan", "Sandbags are free."],
    ["water/meter.md", "Reading a meter", "Lift the zinc lid."],
  ]);
  const hits = String(await collect((await exportSearch(admin, { q: "zinc" }, { format: "csv" })).chunks));
  expect(hits.split("\n")[1]).toMatch(/^literature,water\/meter.md,Reading a meter,Lift the zinc lid/);
  expect(await importFile("literature", save("docs/bins.md", "# Bin days\nTuesdays."))).toMatchObject({ updated: 1 });
  expect(await listFiles(admin, entity("literature"), "bins.md")).toMatchObject([{ name: "bins.md", size: 20 }]);
});

describe("with categoriesUnder", () => {
  const pathsOf = async (name) => {
    const tree = await wholeCategoryTree();
    const spell = (id) =>
      pathTo(tree, id)
        .map((node) => node.name)
        .join("/");
    return Object.fromEntries((await recordsOf(name)).map(({ id, categories }) => [id, categories.map(spell).sort()]));
  };

  test("a column's categories are created below the chosen one, once, and only if the import is kept", async () => {
    await createCategory(admin, { name: "Billing" });
    await createCategory(admin, { name: "Help" });
    const rows = "id,title,Category\na,A,Billing\nb,B,billing / Fees; Water\nc,C,\nd,D,Help / Water\n";
    const options = { categoriesUnder: "Help" };
    const refused = await importFile("solutions", save("bad.csv", `${rows}e,E,${"x".repeat(201)}`), options);
    expect(refused).toMatchObject({ saved: false, problems: [{ row: 6, column: "Category" }] });
    expect((await wholeCategoryTree()).nodes.size).toBe(2);

    const file = save("articles.csv", rows);
    expect(await importFile("solutions", file, options)).toMatchObject({
      notes: ["3 new categories: Billing, Fees, Water"],
    });
    expect(await pathsOf("solutions")).toEqual({
      a: ["Help/Billing"],
      b: ["Help/Billing/Fees", "Help/Water"],
      c: ["Help"],
      d: ["Help/Water"],
    });
    expect(await importFile("solutions", file, options)).toMatchObject({ unchanged: 4, notes: [] });
    await importFile("solutions", save("plain.csv", "id,title\na,A"), options);
    expect((await pathsOf("solutions")).a).toEqual(["Help", "Help/Billing"]);
    const { id } = await createOrganization(admin, { name: "Desk" });
    const actor = await addUser({ organizations: [id] });
    await expect(importFile("requests", file, { ...options, actor })).rejects.toMatchObject({ code: "forbidden" });
  });

  test("no record leaves a private category for a copy of it, or because its row names none", async () => {
    const add = async (name, parent) => (await createCategory(admin, { name, parent, private: Boolean(parent) })).id;
    const town = await add("Town");
    const [staff, , twin] = [await add("Staff", town), await add("Twin", town), await add("Twin", town)];
    await add("HR/Payroll", town);
    await add("Water", town);
    const cells = { p: "Town / HR/Payroll", q: "HR/Payroll / Slips", s: "Town / Staff", t: twin };
    const rows = Object.entries(cells).map(([id, categories]) => ({ id, title: id, categories }));
    const load = (list, categoriesUnder) =>
      importFile("solutions", save("rows.json", JSON.stringify(list)), { categoriesUnder });
    expect((await load(rows, "Town")).notes).toEqual(["1 new category: Slips"]);
    const filed = { p: ["Town/HR/Payroll"], q: ["Town/HR/Payroll/Slips"], s: ["Town/Staff"], t: ["Town/Twin"] };
    expect(await pathsOf("solutions")).toMatchObject(filed);

    const later = [rows[2], { id: "p", title: "New" }, { id: "t", categories: "" }, { id: "u", title: "U" }];
    expect(await load(later, "Town / Water")).toMatchObject({ created: 1, updated: 1, notes: [] });
    expect(await pathsOf("solutions")).toMatchObject({ ...filed, u: ["Town/Water"] });
    expect((await recordsOf("solutions")).find(({ id }) => id === "s").categories).toEqual([staff]);
  });

  test("the folders of a zip file become categories, also where it does not say that its names are UTF-8", async () => {
    await createCategory(admin, { name: "Leaflets" });
    const zip = Buffer.from(zipOf({ "Straßen/a.md": "# A", "b.md": "# B" }));
    // The flag is in the second byte of the flags of the first entry in the directory.
    zip[zip.indexOf("PK\x01\x02", 0, "latin1") + 9] = 0;
    await importFile("literature", save("docs.zip", zip), { categoriesUnder: "Leaflets" });
    expect(await pathsOf("literature")).toMatchObject({ "Straßen/a.md": ["Leaflets/Straßen"], "b.md": ["Leaflets"] });

    const standIn = Buffer.from("___.md");
    const field = Buffer.concat([Buffer.of(1, 0, 0, 0, 0), Buffer.from("通知書.md")]);
    field.writeUInt32LE(crc32(standIn), 1);
    const windows = zipOf({ [standIn]: [Buffer.from("# C"), { extra: { 0x7075: field } }] });
    await importFile("literature", save("windows.zip", windows), { categoriesUnder: "Leaflets" });
    expect(await pathsOf("literature")).toHaveProperty(["通知書.md"]);
  });
});

test("a Word file gives its title, its footnotes, and the words on both sides of a line break", async () => {
  const part = (root, inner) =>
    `<w:${root} xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">${inner}</w:${root}>`;
  const title = '<w:p><w:pPr><w:pStyle w:val="Title"/></w:pPr><w:r><w:t>Moving house</w:t></w:r></w:p>';
  const lines = '<w:p><w:r><w:t>Town hall</w:t><w:br/><w:t>Mill Road</w:t><w:footnoteReference w:id="1"/></w:r></w:p>';
  const file = zipOf({
    "word/document.xml": part("document", `<w:body>${title}${lines}</w:body>`),
    "word/footnotes.xml": part(
      "footnotes",
      '<w:footnote w:id="1"><w:p><w:r><w:t>Closed on Mondays</w:t></w:r></w:p></w:footnote>',
    ),
  });
  await importFile("literature", save("leaflet_3.docx", file));
  expect((await getRecord(admin, entity("literature"), "leaflet_3.docx")).values).toMatchObject({
    title: "Moving house",
    text: "Moving house\n\nTown hall\nMill Road\n\nClosed on Mondays",
  });
});

test("users are added and changed by their sign-in name", async () => {
  await createOrganization(admin, { name: "Parks" });
  await createGroup(admin, { name: "Rangers" });
  const header = "Login;Name;E-Mail;Role;Organization;Groups;attributes.district";
  const file = save(
    "u.csv",
    `${header}\nada;Ada L;ada@example.org;"Agent, manager";parks;Rangers;"N;S"\nbob;Bob;none;agent;;;\nADA;;;;;;`,
  );
  const report = await importFile("users", file, { skipBadRows: true });
  expect(report.problems.map(({ row, column }) => `${row} ${column}`)).toEqual(["3 E-Mail", "4 Login"]);

  expect(await importFile("users", save("u.csv", "name,disabled,attributes.shift\nAda,ja,late"))).toMatchObject({
    updated: 1,
  });
  expect(await getUser(admin, await findUserId(admin, "ada"))).toMatchObject({
    displayName: "Ada L",
    roles: ["agent", "manager"],
    organizations: [{ name: "Parks" }],
    groups: [{ name: "Rangers" }],
    attributes: { district: ["N", "S"], shift: ["late"] },
    disabled: true,
  });
  await expect(importFile("users", file, { actor: await addUser({ roles: ["manager"] }) })).rejects.toMatchObject({
    code: "forbidden",
  });
});

test.each(["Name;Anmeldename", "Name;SamAccountName"])("in %s, Name is not the sign-in name", async (header) => {
  const { mapping } = await importFile("users", save("u.csv", `${header}\nAda Byron;abyron`), { dryRun: true });
  expect(mapping.map(({ fields }) => fields)).toEqual([["displayName"], ["username"]]);
});

test("category assignments add to what records have", async () => {
  const [tools, sale] = [await createCategory(admin, { name: "Tools" }), await createCategory(admin, { name: "Sale" })];
  await importFile("products", save("p.csv", "id,title\np1,Rake"), { categories: ["Tools"] });
  const file = save(
    "a.csv",
    "entity,id,category\nproducts,p1,Sale\nproducts,p1,Sale\nproducts,p9,Sale\nprodcts,p1,Sale\nproducts,p1,Lost",
  );
  const report = await importFile("category-assignments", file, {
    actor: await addUser({ roles: ["catalog-admin"] }),
    skipBadRows: true,
  });

  expect(report).toMatchObject({
    updated: 1,
    unchanged: 1,
    problems: [{ column: "id" }, { column: "entity" }, { column: "category" }],
  });
  expect((await getRecord(admin, entity("products"), "p1")).categories).toEqual([tools.id, sale.id]);
  await expect(importFile("category-assignments", file, { actor: await addUser() })).rejects.toMatchObject({
    code: "forbidden",
  });
});

test("a flaw that leaves a polygon's area alone is mended, and a figure of eight is refused", async () => {
  const pinched = "POLYGON((0 0,4 0,4 4,2 4,3 2,1 2,2 4,0 4,0 0))";
  const file = save("l.csv", `name;wkt\nA;${pinched}\nB;POLYGON((0 0,2 2,2 0,0 2,0 0))`);
  const report = await importFile("lots", file, { create: true, skipBadRows: true });
  expect(report).toMatchObject({
    created: 1,
    problems: [{ row: 3, column: "wkt" }],
    notes: [expect.stringContaining("Rows: 2")],
  });
  expect((await recordsOf("lots"))[0].geometry.coordinates).toHaveLength(2);
  expect((await search(admin, { q: "A", in: ["lots"] })).hits).toHaveLength(1);
});

describe("an upload", () => {
  const options = { into: "accounts" };
  const runJobs = () => runQueuedJobs({ [IMPORT_JOB]: runImportJob });

  async function upload(text) {
    const { id: organization } = await createOrganization(admin, { name: crypto.randomUUID() });
    const actor = await addUser({ organizations: [organization] });
    return { actor, id: (await createImport(actor, { name: "a.csv", chunks: [Buffer.from(text)] })).id };
  }

  test("is previewed without a trace, stops at a bad row, and is imported once", async () => {
    const { actor, id } = await upload("name,phone\nMill,1\n,2");
    const preview = await previewImport(actor, id, options);
    expect(preview.rows.map(({ outcome }) => outcome)).toEqual(["created", "rejected"]);
    await startImport(actor, id, options);
    await expect(startImport(actor, id, options)).rejects.toMatchObject({ code: "conflict" });
    await runJobs();
    expect(await getImport(actor, id)).toMatchObject({ status: "rejected", report: { problems: [{ row: 3 }] } });
    expect(await recordsOf("accounts", actor)).toEqual([]);

    await startImport(actor, id, { ...options, skipBadRows: true });
    await runJobs();
    // As after a crash between the commit and the end of the job.
    await runImportJob({ userId: actor.id, input: { id, options, context: { channel: "web" } } });
    expect(await getImport(actor, id)).toMatchObject({ status: "imported", report: { created: 1 } });
    expect(await recordsOf("accounts", actor)).toHaveLength(1);
    expect(String(await collect((await rejectedRowsOf(actor, id)).chunks))).toContain("3,name: Enter a value.,,2");
    await expect(startImport(actor, id, options)).rejects.toMatchObject({ code: "conflict" });
  });

  test("belongs to its uploader alone, and can be cancelled", async () => {
    const [{ actor, id }, other] = [await upload("name\nMill"), await addUser({ roles: ["admin"] })];
    for (const attempt of [getImport, previewImport, startImport, cancelImport, rejectedRowsOf]) {
      await expect(attempt(other, id, options)).rejects.toMatchObject({ code: "not_found" });
    }
    expect(await listImports(other)).toEqual([]);
    await startImport(actor, id, options);
    expect((await cancelImport(actor, id)).status).toBe("cancelled");
    expect(await runJobs()).toBe(0);
    await expect(createImport(actor, { name: "a.csv", size: 2 ** 30, chunks: [] })).rejects.toMatchObject({
      code: "too_large",
    });
  });
});
