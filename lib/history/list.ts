import type { Actor } from "@/lib/access/actor";
import { entityFor } from "@/lib/access/entities";
import { hasRole } from "@/lib/access/roles";
import { catchUp } from "@/lib/capture/absorb";
import { forbidden } from "@/lib/errors/app-error";
import { getRecord } from "@/lib/records/read";
import { presentEvents } from "./present";
import { cursorOf, selectEvents } from "./select";
import type { EventQuery } from "./shapes";
import type { EventPage } from "./types";

const PAGE_LENGTH = 50;

/** Events, newest first. Managers read the log of their organizations; others only the history of a record they can open. */
export async function listEvents(actor: Actor, query: EventQuery = {}): Promise<EventPage> {
  const { cursor, limit = PAGE_LENGTH, brief, ...filter } = query;
  if (!hasRole(actor, "manager")) {
    if (filter.entity === undefined || filter.id === undefined) throw forbidden();
    await getRecord(actor, entityFor(actor, filter.entity), filter.id);
  }
  if (cursor === undefined) await catchUp();
  const found = await selectEvents(actor, filter, cursor, limit + 1);
  const last = found.length > limit ? found[limit - 1] : undefined;
  return { events: await presentEvents(actor, found.slice(0, limit), brief), next: last ? cursorOf(last) : null };
}
