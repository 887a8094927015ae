import { sql } from "drizzle-orm";
import { DAY, HOUR, isoDate, isoInstant } from "@/db/demo/calendar";
import { nth } from "@/db/demo/random";
import { type Actor, operator } from "@/lib/access/actor";
import { entityFor } from "@/lib/access/entities";
import { attach } from "@/lib/attachments/attach";
import { appendEvent } from "@/lib/audit/append";
import { updateCategory } from "@/lib/catalogs/categories";
import { setGrant } from "@/lib/catalogs/grants";
import { addMember } from "@/lib/directory/groups";
import { createRecord } from "@/lib/records/create";
import { deleteRecord } from "@/lib/records/delete";
import { listRecords } from "@/lib/records/list";
import { getRecord } from "@/lib/records/read";
import { updateRecord } from "@/lib/records/update";
import type { Directory } from "./directory";
import { actorNamed, type Happening } from "./timeline";

/** Ordinary changes by the demo's users, under their own rights, so that the audit screens have something to tell. */
export function everydayEdits(idOf: Directory, now: number): Happening[] {
  // Some time between 14:00 and 23:00 UTC, which differs from day to day.
  const officeHour = (daysAgo: number): number =>
    (Math.floor(now / DAY) - daysAgo) * DAY + (14 + ((daysAgo * 2.37) % 9)) * HOUR;
  function by(name: string, daysAgo: number, work: (actor: Actor, at: number) => Promise<unknown>): Happening {
    const at = daysAgo < 1 ? now - daysAgo * DAY : officeHour(daysAgo);
    async function run(): Promise<void> {
      const actor = await actorNamed(idOf, name);
      await appendEvent(actor, {
        action: "sign-in",
        entity: "user",
        id: idOf("user", name),
        title: name,
        after: { method: "password" },
      });
      await work(actor, at);
    }
    return { at, run };
  }
  const [category, group] = [(key: string) => idOf("category", key), (name: string) => idOf("group", name)];
  return [
    by("catalog", 26, (actor) => updateCategory(actor, category("fees"), { name: "Fees, carts and supplies" })),
    by("hsato", 19, (actor) => edit(actor, "trees", "17", { condition: "poor" })),
    by("catalog", 12, (actor, at) =>
      edit(actor, "solutions", "SOL-101", { keywords: "road damage, hole, asphalt, flat tire", ...stamp(at) }),
    ),
    by("agent", 9, (actor) => moveHydrant(actor, "7")),
    by("catalog", 6, (actor) => setGrant(actor, category("calls"), group("Field crews"), { read: true })),
    by("admin", 5, (actor) => addMember(actor, group("Parks desk"), idOf("user", "oberg"))),
    by("catalog", 4, (actor, at) => edit(actor, "products", "PRD-301", { price: "62.00", ...stamp(at) })),
    by("agent2", 3, (actor, at) => failHydrant(actor, "42", at)),
    { at: officeHour(2) - HOUR / 60, run: () => mistypePassword("agent2", idOf) },
    by("agent2", 2, closeOldestRequest),
    by("catalog", 1, (actor) => setGrant(actor, category("parksDesk"), group("Field crews"), { read: true })),
    by("agent", 0.02, (actor) => takeCall(actor, idOf)),
  ];
}

/** The request is saved twice by mistake, and the manager tidies up. */
async function takeCall(agent: Actor, idOf: Directory): Promise<void> {
  const requests = entityFor(agent, "requests");
  const caller = await getRecord(agent, entityFor(agent, "contacts"), "CON-1001");
  const { account, address } = caller.values;
  const nearby = await listRecords(agent, requests, { where: sql`r.address = ${address}`, limit: 1 });
  const values = {
    title: `Streetlight out in front of ${String(address)}`,
    text: "Dark since the weekend. The caller walks home from the late shift and cannot see the curb.",
    kind: "lighting",
    source: "phone",
    contact: caller.id,
    account,
    address,
    due_on: isoDate(Date.now() + 5 * DAY),
  };
  const call = { values, geometry: nearby.records[0]?.geometry };
  const [request, duplicate] = [await createRecord(agent, requests, call), await createRecord(agent, requests, call)];
  await attach(agent, requests, request.id, { entity: "solutions", id: "SOL-102" });
  await edit(agent, "contacts", caller.id, { notes: "Works late shifts. Call after noon." });

  const manager = await actorNamed(idOf, "manager");
  await edit(manager, "requests", request.id, { priority: "high", status: "in_progress" });
  await deleteRecord(manager, requests, { id: duplicate.id });
}

async function closeOldestRequest(actor: Actor, at: number): Promise<void> {
  const open = await listRecords(actor, entityFor(actor, "requests"), { where: sql`r.status <> 'closed'`, limit: 1 });
  const resolution = "Called the customer back. They confirm that the problem is solved.";
  const values = { status: "closed", resolution, closed_at: isoInstant(at), ...stamp(at) };
  for (const { id } of open.records) await edit(actor, "requests", id, values);
}

async function failHydrant(actor: Actor, id: string, at: number): Promise<void> {
  const notes = "Leaks at the bonnet under pressure.";
  await createRecord(actor, entityFor(actor, "hydrant_inspections"), {
    values: {
      hydrant_id: id,
      inspected_on: isoDate(at),
      inspector: "Ruth Okafor",
      pressure_psi: 41,
      result: "failed",
      notes,
    },
  });
  await edit(actor, "hydrants", id, { status: "needs_repair", notes });
}

async function moveHydrant(actor: Actor, id: string): Promise<void> {
  const hydrants = entityFor(actor, "hydrants");
  const { geometry, version } = await getRecord(actor, hydrants, id);
  if (geometry?.type !== "Point") return;
  const coordinates = [nth(geometry.coordinates, 0) + 0.0003, nth(geometry.coordinates, 1) + 0.00003];
  const values = { notes: "Moved east to make room for a new driveway." };
  await updateRecord(actor, hydrants, { id, version, values, geometry: { type: "Point", coordinates } });
}

function mistypePassword(name: string, idOf: Directory): Promise<void> {
  const stranger: Actor = { ...operator(), name, displayName: name, roles: [], channel: "web" };
  return appendEvent(stranger, {
    action: "sign-in-failed",
    entity: "user",
    id: idOf("user", name),
    title: name,
    after: { reason: "credentials" },
  });
}

async function edit(actor: Actor, name: string, id: string, values: Record<string, unknown>): Promise<void> {
  await updateRecord(actor, entityFor(actor, name), { id, version: "any", values }, { verbatim: true });
}

/** The server would write the time of loading. */
function stamp(at: number): { updated_at: string } {
  return { updated_at: isoInstant(at) };
}
