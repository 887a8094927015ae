import { sql } from "drizzle-orm";
import { isoDate } from "@/db/demo/calendar";
import { nth } from "@/db/demo/random";
import type { Actor } from "@/lib/access/actor";
import { entityFor } from "@/lib/access/entities";
import { loadActor } from "@/lib/access/load-actor";
import { updateCategory } from "@/lib/catalogs/categories";
import { setGrant } from "@/lib/catalogs/grants";
import { createRecord } from "@/lib/records/create";
import { deleteRecord } from "@/lib/records/delete";
import { listRecords } from "@/lib/records/list";
import { getRecord } from "@/lib/records/read";
import { updateRecord } from "@/lib/records/update";
import type { Directory } from "./directory";

/** A morning's work by the demo's users, under their own rights, so that the audit screens have something to tell. */
export async function makeEverydayEdits(idOf: Directory): Promise<void> {
  const [agent, agent2] = [await actorNamed(idOf, "agent"), await actorNamed(idOf, "agent2")];
  const [catalog, manager] = [await actorNamed(idOf, "catalog"), await actorNamed(idOf, "manager")];

  const caller = await getRecord(agent, entityFor(agent, "contacts"), "C-1001");
  const { account, address } = caller.values;
  const nearby = await listRecords(agent, entityFor(agent, "requests"), {
    where: sql`r.address = ${address}`,
    limit: 1,
  });
  const call = {
    values: {
      title: `Streetlight out in front of ${String(address)}`,
      text: "Dark since the weekend. The caller walks home from the late shift and cannot see the curb.",
      kind: "lighting",
      source: "phone",
      contact: caller.id,
      account,
      address,
    },
    geometry: nearby.records[0]?.geometry,
  };
  const request = await createRecord(agent, entityFor(agent, "requests"), call);
  const duplicate = await createRecord(agent, entityFor(agent, "requests"), call);
  await edit(agent, "contacts", caller.id, { notes: "Works late shifts. Call after noon." });
  await edit(manager, "requests", request.id, { priority: "high", status: "in_progress" });
  await deleteRecord(manager, entityFor(manager, "requests"), { id: duplicate.id });

  const open = await listRecords(agent2, entityFor(agent2, "requests"), { where: sql`r.status <> 'closed'`, limit: 1 });
  await edit(agent2, "requests", nth(open.records, 0).id, {
    status: "closed",
    resolution: "Called the customer back. They confirm that the problem is solved.",
  });
  const fault = "Leaks at the bonnet under pressure.";
  await createRecord(agent2, entityFor(agent2, "hydrant_inspections"), {
    values: {
      hydrant_id: 42,
      inspected_on: isoDate(Date.now()),
      inspector: "Ruth Okafor",
      pressure_psi: 41,
      result: "failed",
      notes: fault,
    },
  });
  await edit(agent2, "hydrants", "42", { status: "needs_repair", notes: fault });

  await edit(catalog, "solutions", "S-101", { keywords: "road damage, hole, asphalt, flat tire" });
  await edit(catalog, "products", "P-301", { price: "62.00" });
  await updateCategory(catalog, idOf("category", "fees"), { name: "Fees, carts and supplies" });
  await setGrant(catalog, idOf("category", "calls"), idOf("group", "Field crews"), { read: true });
}

async function edit(actor: Actor, name: string, id: string, values: Record<string, unknown>): Promise<void> {
  await updateRecord(actor, entityFor(actor, name), { id, version: "any", values });
}

async function actorNamed(idOf: Directory, name: string): Promise<Actor> {
  const actor = await loadActor(idOf("user", name), { channel: "web" });
  if (!actor) throw new Error(`The demo's user ${name} is missing.`);
  return actor;
}
