import { expect, test } from "vitest";
import { createOrganization } from "@/lib/directory/organizations";
import { createRecord } from "@/lib/records/create";
import { deleteRecord } from "@/lib/records/delete";
import { listRecords } from "@/lib/records/list";
import { getRecord } from "@/lib/records/read";
import { updateRecord } from "@/lib/records/update";
import { addUser, admin, entity, useDatabase } from "@/tests/support/database.js";

useDatabase();

async function agentOfNewOrganization(name) {
  const { id } = await createOrganization(admin, { name });
  return addUser({ organizations: [id] });
}

test("a new request belongs to its creator's organization, and is missing for everyone else", async () => {
  const [north, south] = [await agentOfNewOrganization("North"), await agentOfNewOrganization("South")];
  const geometry = { type: "Point", coordinates: [-71.1, 42.37] };
  const request = await createRecord(north, entity("requests"), { values: { title: "Leak" }, geometry });

  expect(request).toMatchObject({ version: 1, geometry, organizations: [north.organization.id] });
  expect(request.values).toMatchObject({ title: "Leak", status: "open", owner: north.name, closed_at: null });
  expect(await getRecord(north, entity("requests"), request.id)).toEqual(request);
  await expect(getRecord(south, entity("requests"), request.id)).rejects.toMatchObject({ code: "not_found" });
  await expect(createRecord(south, entity("visits"), { values: { request: request.id } })).rejects.toMatchObject({
    code: "invalid",
  });
});

test("a stale version is refused with the current record, and a change of nothing keeps the version", async () => {
  const { id } = await createRecord(admin, entity("requests"), { values: { title: "Pothole" } });
  const closed = await updateRecord(admin, entity("requests"), { id, version: 1, values: { status: "Closed" } });

  expect(closed).toMatchObject({ version: 2, values: { status: "closed", closed_at: expect.stringMatching(/Z$/) } });
  await expect(
    updateRecord(admin, entity("requests"), { id, version: 1, values: { title: "Hole" } }),
  ).rejects.toMatchObject({
    code: "conflict",
    extras: { details: { current: closed } },
  });
  expect(await updateRecord(admin, entity("requests"), closed)).toEqual(closed);
});

test("of writers that start from one version, exactly one wins", async () => {
  const { id } = await createRecord(admin, entity("accounts"), { values: { name: "Mill" } });
  const writes = Array.from({ length: 8 }, (_, n) =>
    updateRecord(admin, entity("accounts"), { id, version: 1, values: { notes: `${n}` } }),
  );
  const won = (await Promise.allSettled(writes)).filter(({ status }) => status === "fulfilled");

  expect(won).toHaveLength(1);
  expect(await getRecord(admin, entity("accounts"), id)).toEqual(won[0].value);
});

test("deleting a request deletes its visits", async () => {
  const request = await createRecord(admin, entity("requests"), { values: { title: "Tree down" } });
  await createRecord(admin, entity("visits"), { values: { request: request.id } });
  await deleteRecord(admin, entity("requests"), request);

  expect((await listRecords(admin, entity("visits"))).records).toEqual([]);
});
