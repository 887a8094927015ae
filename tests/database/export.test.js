import { expect, test } from "vitest";
import { createCategory } from "@/lib/catalogs/categories";
import { createOrganization } from "@/lib/directory/organizations";
import { createRecords } from "@/lib/records/create";
import { deleteRecords } from "@/lib/records/delete";
import { EXPORT_FORMATS } from "@/lib/transfer/export-formats";
import { exportRecords } from "@/lib/transfer/export-records";
import { addUser, admin, entity, useDatabase } from "@/tests/support/database.js";
import { collect, scratchFiles } from "@/tests/support/files.js";
import { importFile, recordsOf } from "@/tests/support/transfer.js";

useDatabase({
  sql: `CREATE TABLE things (
    id bigint PRIMARY KEY, note text, team text, amount numeric(20,3), ratio float8, flag boolean, day date, clock time,
    local timestamp, moment timestamptz, tags text[], counts integer[], data jsonb, uid uuid, geom geometry(Geometry, 4326))`,
  yaml: "entities: { things: { table: things } }",
});

const save = scratchFiles();
const exported = async (actor, name, format, selection = {}) =>
  collect((await exportRecords(actor, entity(name), selection, { format })).chunks);

test.each(EXPORT_FORMATS)("an export as %s imports back unchanged, and into an empty table", async (format) => {
  const catalog = await createCategory(admin, { name: `Fees, ${format}` });
  const odd = await createCategory(admin, { name: "a; b", parent: catalog.id });
  const organization = await createOrganization(admin, { name: `=North/${format}` });
  const ring = [[9, 50], [-0.12775829999998223, 50], [9.1, 50.1], [9, 50]]; // prettier-ignore
  const notes = ["=1+1", "'=x", " +49 30 ", "007", "NULL", 'a,"b"\r\nc\n', "1.234", "榴 😀"];
  await createRecords(admin, entity("things"), [
    {
      id: "9007199254740993",
      values: {
        team: "Blue",
        amount: "-12345678901234567.125",
        ratio: 0.1 + 0.2,
        flag: false,
        day: "1874-01-01",
        clock: "23:59:59.5",
        local: "2024-03-31T02:30:00",
        moment: "2024-03-31T00:30:00.123456Z",
        tags: ["a, b", "[c]"],
        counts: [-1, 234],
        data: { list: [1, null], text: "x" },
        uid: "123e4567-e89b-12d3-a456-426614174000",
      },
      geometry: { type: "Polygon", coordinates: [ring] },
      categories: [catalog.id, odd.id],
      organizations: [organization.id],
    },
    { id: "-1", values: { amount: "1.234", day: "2024-03-04", data: "text", tags: ["x", "y"], ratio: 1e-7 } },
    ...notes.map((note, id) => ({ id: String(id), values: { note } })),
  ]);
  const before = await recordsOf("things");
  const file = save(`things.${format}`, await exported(admin, "things", format));

  expect(await importFile("things", file)).toMatchObject({ problems: [], unchanged: before.length });
  await deleteRecords(admin, entity("things"), before);
  expect(await importFile("things", file)).toMatchObject({ problems: [], created: before.length });
  const after = await recordsOf("things");
  expect(after.map((record) => ({ ...record, version: 0 }))).toEqual(
    before.map((record) => ({ ...record, version: 0 })),
  );
  await deleteRecords(admin, entity("things"), after);
});

test("an export has every record that the user may see, in key order, and no other", async () => {
  const [north, south] = await Promise.all(["North", "South"].map((name) => createOrganization(admin, { name })));
  const ids = Array.from({ length: 240 }, (_, at) => String(1000 + at));
  const inputs = ids.map((id, at) => ({ id, values: { name: "A" }, organizations: [at % 2 ? south.id : north.id] }));
  await createRecords(admin, entity("accounts"), inputs.toReversed());

  const lines = String(await exported(await addUser({ organizations: [north.id] }), "accounts", "jsonl"))
    .trim()
    .split("\n");
  expect(lines.map((line) => JSON.parse(line).id)).toEqual(ids.filter((_, at) => at % 2 === 0));
  expect(JSON.parse(lines[0])).toMatchObject({ name: "A", organizations: ["North"] });
  expect(JSON.parse(await exported(await addUser(), "accounts", "geojson")).features).toEqual([]);
});
