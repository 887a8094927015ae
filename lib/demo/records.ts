import { DAY, isoInstant } from "@/db/demo/calendar";
import type { Demo } from "@/db/demo/generate";
import { nth } from "@/db/demo/random";
import type { DeskRequest } from "@/db/demo/requests";
import { ORGANIZATIONS, STAFF } from "@/db/demo/staff";
import { operator } from "@/lib/access/actor";
import { entityFor } from "@/lib/access/entities";
import { appendEvent } from "@/lib/audit/append";
import { createRecords } from "@/lib/records/create";
import { MOST_RECORDS_A_WRITE, type RecordInput } from "@/lib/records/input";
import type { Directory } from "./directory";
import { actorNamed, type Happening } from "./timeline";

/** Imports the town, its articles and customers, and the requests up to `start`, the day the desk began to use the portal. */
export async function importRecords(demo: Demo, idOf: Directory, start: number): Promise<void> {
  const stamps = { created_at: isoInstant(start), updated_at: isoInstant(start) };
  for (const [name, articles] of Object.entries(demo.articles)) {
    await importAs(
      name,
      articles.map((article) => ({
        ...article,
        values: { ...article.values, ...stamps },
        categories: article.categories.map((key) => idOf("category", key)),
      })),
    );
  }
  for (const [name, rows] of Object.entries(demo.assets)) {
    await importAs(
      name,
      rows.map(({ geometry, ...values }) => ({ values, geometry })),
    );
  }
  for (const name of ["accounts", "contacts"] as const) {
    await importAs(
      name,
      demo[name].map(({ id, values, organizations }) => ({
        id,
        values: { ...values, ...stamps },
        organizations: organizations.map((each) => idOf("organization", each)),
      })),
    );
  }
  const earlier = demo.requests.filter((request) => openedAt(request) <= start);
  const ids = new Set(earlier.map(({ id }) => id));
  await importAs(
    "requests",
    earlier.map((request) => inputOf(request, idOf)),
  );
  await importAs(
    "visits",
    demo.visits.filter(({ values }) => ids.has(values.request)),
  );
}

/** The later requests, entered by each organization's agents in turn, and their visits by the manager once a week. */
export function deskWork(demo: Demo, idOf: Directory, start: number, now: number): Happening[] {
  const entered = new Map<string, number>();
  const requests = ORGANIZATIONS.flatMap((organization, offset) => {
    const agents = STAFF.filter(({ role, organizations }) => role === "agent" && organizations[0] === organization);
    const own = demo.requests.filter((request) => request.organization === organization && openedAt(request) > start);
    // A write for each request would take too long. Three days' worth at a time, staggered, gives every day some.
    const batches = batchesOf(own, (request) => Math.floor((openedAt(request) / DAY + offset) / 3));
    return batches.map((batch, turn): Happening => {
      const at = openedAt(nth(batch, -1));
      for (const { id } of batch) entered.set(id, at);
      const inputs = batch.map((request) => inputOf(request, idOf));
      return { at, run: () => enter(idOf, nth(agents, turn % agents.length).name, "requests", inputs) };
    });
  });

  const weekOf = ({ values }: Demo["visits"][number]): number =>
    Math.floor((now - Math.max(entered.get(values.request) ?? 0, Date.parse(values.visited_on))) / (7 * DAY));
  const visits = batchesOf(
    demo.visits.filter(({ values }) => entered.has(values.request)),
    weekOf,
  ).map((batch) => ({
    at: now - weekOf(nth(batch, 0)) * 7 * DAY,
    run: () => enter(idOf, "manager", "visits", batch),
  }));
  return [...requests, ...visits];
}

async function importAs(name: string, inputs: RecordInput[]): Promise<void> {
  const actor = operator();
  const cause = { kind: "import" as const, id: `demo-${name}` };
  for (let start = 0; start < inputs.length; start += MOST_RECORDS_A_WRITE) {
    const batch = inputs.slice(start, start + MOST_RECORDS_A_WRITE);
    await createRecords(actor, entityFor(actor, name), batch, { verbatim: true, cause });
  }
  const after = { created: inputs.length, updated: 0 };
  await appendEvent(actor, { action: "import", entity: name, title: `${name}.csv`, after, cause });
}

/** In the user's name, but with an administrator's reach, since one batch spans organizations and owners. */
async function enter(idOf: Directory, user: string, name: string, inputs: RecordInput[]): Promise<void> {
  const actor = { ...(await actorNamed(idOf, user)), roles: ["admin"] };
  await createRecords(actor, entityFor(actor, name), inputs, { verbatim: true });
}

function inputOf({ organization, ...request }: DeskRequest, idOf: Directory): RecordInput {
  return { ...request, organizations: [idOf("organization", organization)] };
}

function openedAt({ values }: DeskRequest): number {
  return Date.parse(values.created_at);
}

function batchesOf<T>(items: T[], keyOf: (item: T) => number): T[][] {
  return [...new Set(items.map(keyOf))].map((key) => items.filter((item) => keyOf(item) === key));
}
