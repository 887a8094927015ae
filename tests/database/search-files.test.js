import { deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { extractText } from "@/lib/extraction/extract-text";
import { addFile, removeFile } from "@/lib/files/store";
import { runQueuedJobs } from "@/lib/jobs/worker";
import { searchFeature } from "@/lib/portal/features/search";
import { createRecord } from "@/lib/records/create";
import { previewFile, unreadableFiles } from "@/lib/search/file-preview";
import { search } from "@/lib/search/search";
import { addUser, admin, entity, useDatabase } from "@/tests/support/database.js";
import { zipOf } from "@/tests/support/files.js";

useDatabase();

function pdfOf(drawing) {
  const stream = deflateSync(drawing).toString("latin1");
  const font = "<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>";
  const objects = [
    "<</Type/Catalog/Pages 2 0 R>>",
    "<</Type/Pages/Kids[3 0 R]/Count 1>>",
    `<</Type/Page/Parent 2 0 R/MediaBox[0 0 600 800]/Contents 4 0 R/Resources${font}>>`,
    `<</Length ${stream.length}/Filter/FlateDecode>>stream\n${stream}\nendstream`,
  ];
  const body = objects.map((object, at) => `${at + 1} 0 obj\n${object}\nendobj\n`).join("");
  return Buffer.from(`%PDF-1.4\n${body}trailer\n<</Root 1 0 R>>\n%%EOF`, "latin1");
}

const docxOf = (text) =>
  zipOf({
    "word/document.xml": `<w:document xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">
      <w:body><w:p><w:r><w:t>${text}</w:t></w:r></w:p></w:body></w:document>`,
    "word/footer1.xml": "<w:ftr><w:p><w:r><w:t>Form </w:t></w:r><w:r><w:t>ZX-</w:t><w:t>88</w:t></w:r></w:p></w:ftr>",
  });

const FILES = {
  "manual.pdf": pdfOf("BT /F 12 Tf 50 700 Td (Grease the impeller yearly) Tj ET"),
  "letter.docx": docxOf("About your easement"),
  "page.html": Buffer.from("<title>T</title><script>hidden()</script><p>Back<b>flow</b></p><p>caf&eacute;</p>"),
  "notes.txt": Buffer.from(`${"Einträge ohne Belang.\n".repeat(5000)}Die Brücke ist gesperrt.`, "latin1"),
  "broken.pdf": Buffer.from("not a PDF at all"),
  "hydrant photo.png": Buffer.from([1, 2, 3]),
};

test("attached documents are searched and previewed with their record's rights, and a bad one is reported", async () => {
  const { id } = await createRecord(admin, entity("literature"), { values: { title: "Folder" } });
  const files = {};
  for (const [name, content] of Object.entries(FILES)) {
    files[name] = await addFile(admin, entity("literature"), id, { name, content });
  }
  await runQueuedJobs(searchFeature.jobs);

  const fileFor = async (q) => (await search(admin, { q, spelling: false })).hits.map((hit) => hit.file?.name);
  const queries = ["impellers", "file:easement AND zx88", "backflow AND cafe", "brucke", "hydrant", "hidden"];
  expect(await Promise.all(queries.map(fileFor))).toEqual([
    ["manual.pdf"],
    ["letter.docx"],
    ["page.html"],
    ["notes.txt"],
    ["hydrant photo.png"],
    [],
  ]);

  const preview = await previewFile(admin, files["notes.txt"].id, { q: "brucke" });
  expect(preview).toMatchObject({ partial: true, problem: null, text: expect.stringMatching(/^Einträge/) });
  expect(preview.highlights.map((range) => preview.text.slice(...range))).toEqual(["Brücke"]);
  await expect(previewFile(await addUser(), files["notes.txt"].id)).rejects.toMatchObject({ code: "not_found" });
  expect(await unreadableFiles(admin, "literature")).toMatchObject([
    { name: "broken.pdf", problem: expect.stringContaining("damaged") },
  ]);

  await removeFile(admin, entity("literature"), id, files["manual.pdf"].id);
  expect(await fileFor("impeller")).toEqual([]);
  await expect(previewFile(admin, files["manual.pdf"].id)).rejects.toMatchObject({ code: "not_found" });
});

test("reading stops at the limits of time, memory and length", async () => {
  const pdf = { name: "manual.pdf", content: FILES["manual.pdf"] };
  await expect(extractText(pdf, { seconds: 0.001 })).rejects.toThrow("took too long");
  await expect(extractText(pdf, { megabytes: 20 })).rejects.toThrow("too much memory");
  expect(await extractText({ name: "a.txt", content: Buffer.from("abcdef") }, { characters: 3 })).toMatchObject({
    text: "abc",
    truncated: true,
  });
});
