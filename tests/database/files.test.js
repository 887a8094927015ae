import { randomBytes } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { fieldFileResponse, fileResponse } from "@/lib/files/download";
import { listFiles, openFile } from "@/lib/files/read";
import { addFile, removeFile, stageUpload } from "@/lib/files/store";
import { listEvents } from "@/lib/history/list";
import { reviveBelongings } from "@/lib/records/belongings";
import { addUser, admin, entity, useDatabase } from "@/tests/support/database.js";
import { agentOfNewOrganization, recordsOf, refusal } from "@/tests/support/records.js";

useDatabase({
  sql: "CREATE TABLE signs (id text PRIMARY KEY, photo text, permit varchar(12))",
  yaml: `
files: { maxMegabytes: 1.5 }
entities:
  signs:
    table: signs
    search: false
    fields:
      photo: { control: image }
      permit: { control: file, accept: .pdf, folder: ../old-permits }
  own_signs: { extends: signs, where: { column: id, operator: like, value: own% } }
  public_signs: { extends: signs, allow: { update: false }, fields: { permit: { hidden: true } } }`,
});

const signs = recordsOf("signs");
const file = (name, content = name) => ({ name, content: Buffer.from(content, "latin1") });
const picture = (name, mark) => file(name, `\x89PNG\r\n\x1a\n${mark}`);
const namesOn = async (id) => (await listFiles(admin, entity("signs"), id)).map(({ name }) => name);
const fieldText = async (id, field, name = "signs") => (await fieldFileResponse(admin, entity(name), id, field)).text();

test("a file comes back byte for byte, only to those who may see its record, and its changes are audited", async () => {
  const [north, south] = [await agentOfNewOrganization("North"), await agentOfNewOrganization("South")];
  const { id } = await recordsOf("requests", north).create({ title: "Leak" });
  const other = await recordsOf("requests", south).create({ title: "Other" });
  const [requests, content] = [entity("requests"), randomBytes(2 ** 20 + 3)];
  const added = await addFile(north, requests, id, { name: "C:\\scans\\Übersicht (1).bin", content });
  const response = fileResponse(await openFile(north, requests, id, added.id));
  expect(Buffer.from(await response.arrayBuffer()).equals(content)).toBe(true);
  expect(response.headers.get("content-disposition")).toContain("filename*=UTF-8''%C3%9Cbersicht%20%281%29.bin");

  for (const attempt of [
    () => listFiles(south, requests, id),
    () => openFile(south, requests, id, added.id),
    () => openFile(south, requests, other.id, added.id),
    () => removeFile(south, requests, other.id, added.id),
    () => addFile(south, requests, id, file("a.txt")),
  ]) {
    expect((await refusal(attempt())).code).toBe("not_found");
  }
  await removeFile(north, requests, id, added.id);
  expect(await listFiles(north, requests, id)).toEqual([]);
  expect((await listEvents(admin, { entity: "requests", id })).events.map(({ action }) => action)).toEqual([
    "detach",
    "attach",
    "create",
  ]);
});

test("only real pictures are shown; anything that could run is a plain download", async () => {
  const { id } = await signs.create({ id: "active" });
  const served = async (upload) => {
    const { headers } = fileResponse(await addFile(admin, entity("signs"), id, upload));
    expect([headers.get("x-content-type-options"), headers.get("content-security-policy")]).toEqual([
      "nosniff",
      "default-src 'none'; sandbox",
    ]);
    return [headers.get("content-type"), headers.get("content-disposition").split(";")[0]];
  };
  for (const upload of [
    file("page.html"),
    file("logo.svg"),
    { ...file("fake.png", "<p>text</p>"), mediaType: "image/png" },
  ]) {
    expect(await served(upload)).toEqual(["application/octet-stream", "attachment"]);
  }
  expect(await served(picture("real.dat", "1"))).toEqual(["image/png", "inline"]);
});

test("the limit, the right to change, and files of one name", async () => {
  const { id } = await signs.create({ id: "names" });
  const add = (upload, options) => addFile(admin, entity("signs"), id, upload, options);
  expect(await refusal(add({ name: "big", content: Buffer.alloc(1.5 * 2 ** 20 + 1) }))).toMatchObject({
    code: "too_large",
    message: "This file is larger than the limit of 1.5 MB.",
  });
  expect((await refusal(addFile(admin, entity("public_signs"), id, file("a.txt")))).code).toBe("forbidden");
  for (const content of ["one", "one", ""]) await add(file("a.txt", content));
  await add(file("a.txt", "three"), { replace: true });
  expect(await namesOn(id)).toEqual(["a.txt", "a (2).txt"]);
});

test("a file field takes its upload when the record is saved, and an earlier value brings the earlier file back", async () => {
  const stage = (upload, recordId, actor = admin) =>
    stageUpload(actor, entity("signs"), { field: "photo", recordId }, upload);
  const created = await signs.create({ id: "field", photo: await stage(picture("sign.png", "first")) });
  const name = await stage(picture("sign.png", "second"), created.id);
  await stage(picture(name, "someone else's"), created.id, await addUser());
  expect([name, await fieldText(created.id, "photo")]).toEqual(["sign (2).png", expect.stringContaining("first")]);

  const replaced = await signs.update(created, { photo: name });
  expect([await namesOn(created.id), await fieldText(created.id, "photo")]).toEqual([
    [name],
    expect.stringContaining("second"),
  ]);
  const reverted = await signs.update(replaced, { photo: "sign.png" });
  expect(await fieldText(created.id, "photo")).toContain("first");
  await signs.update(reverted, { photo: null });
  expect(await namesOn(created.id)).toEqual([]);
  expect((await refusal(stage(file("sign.png", "text")))).fields).toHaveProperty("photo");
});

test("a file field keeps to its kinds and its column's length, and a hidden field's file is hidden", async () => {
  const stage = (upload) => stageUpload(admin, entity("signs"), { field: "permit" }, upload);
  expect((await refusal(stage(file("permit.doc")))).fields).toEqual({ permit: "Choose a file of this kind: .pdf." });
  const { id, values } = await signs.create({ id: "permit", permit: await stage(file("a very long name.PDF")) });
  expect(values.permit).toBe("a very l.PDF");
  expect(await listFiles(admin, entity("public_signs"), id)).toEqual([]);
  expect((await refusal(fieldText(id, "permit", "public_signs"))).code).toBe("not_found");
});

test("a file that the column named earlier is read from the field's folder, and from nowhere else", async () => {
  const folder = path.resolve(process.env.SWITCHBOARD_CONFIG, "../old-permits");
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, "7.pdf"), "inside");
  fs.writeFileSync(path.join(folder, "../8.pdf"), "outside");
  expect(await fieldText((await signs.create({ id: "old", permit: "up/7.pdf" })).id, "permit")).toBe("inside");
  expect((await refusal(fieldText((await signs.create({ id: "out", permit: "../8.pdf" })).id, "permit"))).code).toBe(
    "not_found",
  );
});

test("nobody reaches a hidden record's file in the folder by typing its name", async () => {
  const agent = await addUser();
  const theirs = recordsOf("own_signs", agent);
  await signs.create({ id: "foreign", permit: "9.pdf" });
  await signs.create({ id: "own-1", permit: "10.pdf" });
  expect((await refusal(theirs.create({ id: "own-2", permit: "9.pdf" }))).fields.permit).toContain("Upload the file");
  const copy = await theirs.create({ id: "own-2", permit: "10.pdf" });
  await theirs.update(copy, {
    permit: await stageUpload(agent, entity("own_signs"), { field: "permit" }, file("9.pdf", "mine")),
  });
  expect(await fieldText("own-2", "permit")).toBe("mine");
});

test("a deleted record's files go to its restore, and never to a new record of the same id", async () => {
  const first = await signs.create({ id: "reused" });
  await addFile(admin, entity("signs"), first.id, file("first.txt"));
  await signs.delete(first);
  const second = await signs.create({ id: "reused" });
  expect(await namesOn("reused")).toEqual([]);
  await addFile(admin, entity("signs"), second.id, file("second.txt"));
  await signs.delete(second);
  await signs.create({ id: "reused" });
  await reviveBelongings(entity("signs").tableId, "reused", first.version);
  expect(await namesOn("reused")).toEqual(["first.txt"]);
});
