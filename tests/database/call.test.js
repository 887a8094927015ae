import { beforeAll, expect, test } from "vitest";
import { attach, detach } from "@/lib/attachments/attach";
import { listAttachments } from "@/lib/attachments/list";
import { createCategory } from "@/lib/catalogs/categories";
import { removeGrant, setGrant } from "@/lib/catalogs/grants";
import { createGroup } from "@/lib/directory/groups";
import { dialledNumber, findCallers } from "@/lib/editors/callers";
import { noteOpened, recentRecords } from "@/lib/editors/recent";
import { loadWorkspace } from "@/lib/editors/workspace";
import { reviveBelongings } from "@/lib/records/belongings";
import { actorOf, addUser, admin, entity, useDatabase } from "@/tests/support/database.js";
import { agentOfNewOrganization, recordsOf, refusal } from "@/tests/support/records.js";

useDatabase({ yaml: "entities: { resolutions: { extends: solutions, where: { column: kind, value: resolution } } }" });

let specialist, colleague, category, group;

beforeAll(async () => {
  [group, category] = [await createGroup(admin, { name: "Billing" }), await createCategory(admin, { name: "Credits" })];
  await setGrant(admin, category.id, group.id, { read: true });
  specialist = await agentOfNewOrganization("Desk", { groups: [group.id] });
  colleague = await addUser({ organizations: [specialist.organization.id] });
  const callers = {
    Maria: "(515) 555-0142",
    Otto: "+49 (0)30 1234567",
    Ines: "612 345 678 ext. 9",
    Abe: "212.555.0142",
    Desk: "4711",
  };
  for (const [name, phone] of Object.entries(callers)) await recordsOf("contacts", colleague).create({ name, phone });
  await recordsOf("contacts", await agentOfNewOrganization("Elsewhere")).create({
    name: "Hidden",
    phone: "515 555 0142",
  });
});

const newSolution = (values) => recordsOf("solutions").create(values, { categories: [category.id] });
const newRequest = () => recordsOf("requests", specialist).create({ title: "High bill" });
const titlesOn = async (actor, { id }) =>
  (await listAttachments(actor, entity("requests"), id)).map(({ title }) => title);

test.each([
  ["5155550142", ["Maria"]],
  ["+1 515-555-0142", ["Maria"]],
  [" 15155550142", ["Maria"]],
  ["tel:+1-515-555-0142;ext=12", ["Maria"]],
  ['"Line 2" <sip:0015155550142@10.0.0.1:5060>', ["Maria"]],
  ["５１５ ５５５ ０１４２ x7", ["Maria"]],
  ["555-0142", ["Abe", "Maria"]],
  ["030/123 45 67", ["Otto"]],
  ["0049301234567", ["Otto"]],
  ["+34612345678", ["Ines"]],
  ["4711", ["Desk"]],
  ["646 555 0142", []],
  ["0142", []],
  ["anonymous", []],
  ["%", []],
])("the number %j finds %j", async (phone, names) => {
  expect((await findCallers(colleague, phone)).contacts.map(({ values }) => values.name)).toEqual(names);
});

test("a new caller's number is taken from the telephone system's spelling", () => {
  expect(["sip:+15155550199@pbx", " 15155550199", "withheld"].map(dialledNumber)).toEqual([
    "+15155550199",
    "+15155550199",
    "",
  ]);
});

test("an attachment shows only to those who may see the attached record", async () => {
  const [request, solution] = [
    await newRequest(),
    await newSolution({ title: "Secret credit", text: "## Steps\n**Approve** it" }),
  ];
  const item = { entity: "solutions", id: solution.id };
  expect(await attach(specialist, entity("requests"), request.id, item)).toEqual({
    ...item,
    title: "Secret credit",
    added: true,
  });
  expect((await attach(specialist, entity("requests"), request.id, item)).added).toBe(false);
  expect(await listAttachments(specialist, entity("requests"), request.id)).toMatchObject([
    { ...item, excerpt: "Steps Approve it" },
  ]);

  expect(JSON.stringify(await loadWorkspace(colleague, entity("requests"), request.id))).not.toMatch(
    new RegExp(`Secret|${solution.id}`),
  );
  for (const change of [attach, detach]) {
    expect((await refusal(change(colleague, entity("requests"), request.id, item))).code).toBe("not_found");
  }
  await detach(specialist, entity("requests"), request.id, item);
  expect(await titlesOn(specialist, request)).toEqual([]);
});

test("what attaches to what is configuration, and needs the right to change the record", async () => {
  const [request, resolution] = [await newRequest(), await newSolution({ title: "Fixed before", kind: "resolution" })];
  const contact = await recordsOf("contacts", specialist).create({ name: "Kim" });
  const reader = await addUser({ roles: [], groups: [group.id], organizations: [specialist.organization.id] });
  const tryAs = (actor, name, { id }) => attach(actor, entity("requests"), request.id, { entity: name, id });
  expect((await refusal(tryAs(specialist, "contacts", contact))).message).toBe(
    "Contacts cannot be attached to Requests.",
  );
  expect((await refusal(tryAs(specialist, "requests", request))).code).toBe("invalid");
  expect((await refusal(tryAs(reader, "solutions", resolution))).code).toBe("forbidden");
  expect((await tryAs(specialist, "resolutions", resolution)).entity).toBe("solutions");
});

test("an attachment leaves with a deleted record, and returns only with its restore", async () => {
  const [request, solution] = [await newRequest(), await newSolution({ title: "Old" })];
  await attach(specialist, entity("requests"), request.id, { entity: "solutions", id: solution.id });
  await recordsOf("solutions").delete(solution);
  await newSolution({ id: solution.id, title: "Back" });
  expect(await titlesOn(specialist, request)).toEqual([]);
  await reviveBelongings(entity("solutions").tableId, solution.id, solution.version);
  expect(await titlesOn(specialist, request)).toEqual(["Back"]);
});

test("a revoked grant takes a record out of recent records and attachments at once", async () => {
  const [request, solution] = [await newRequest(), await newSolution({ title: "For now" })];
  await attach(specialist, entity("requests"), request.id, { entity: "solutions", id: solution.id });
  await noteOpened(specialist, entity("solutions"), solution.id);
  expect(await recentRecords(specialist)).toMatchObject([{ title: "For now", singular: "Solution" }]);
  await removeGrant(admin, category.id, group.id);
  const later = await actorOf(specialist);
  expect([await recentRecords(later), await titlesOn(later, request)]).toEqual([[], []]);
});
