import { DAY, HOUR } from "@/db/demo/calendar";
import type { Demo } from "@/db/demo/generate";
import { nth } from "@/db/demo/random";
import type { DeskRequest, Visit } from "@/db/demo/requests";
import { ORGANIZATIONS, type OrganizationName, STAFF } from "@/db/demo/staff";
import type { Actor } from "@/lib/access/actor";
import { entityFor } from "@/lib/access/entities";
import { createRecords } from "@/lib/records/create";
import type { RecordInput } from "@/lib/records/input";
import { updateRecord } from "@/lib/records/update";
import type { Directory } from "./directory";
import { inputOf, openedAt } from "./records";
import { actorNamed, type Happening } from "./timeline";

/** A write for every request would take too long. Only the latest, which the audit log opens on, get their own. */
const TOLD_ONE_BY_ONE = 24;
const DAYS_A_BATCH = { requests: 3, visits: 7 };

/** The requests after `start` and their visits, entered by each organization's agents and field crew. */
export function deskWork(demo: Demo, idOf: Directory, start: number, now: number): Happening[] {
  const later = demo.requests.filter((request) => openedAt(request) > start);
  const lately = openedAt(nth(later, -TOLD_ONE_BY_ONE));
  return ORGANIZATIONS.flatMap((organization, offset) => {
    const agents = agentsOf(organization);
    const crew = agents.find(({ groups }) => groups.includes("Field crews")) ?? nth(agents, 0);
    // Staggered by organization, so that every day gets some.
    const batchOf = (at: number, days: number): number => (at >= lately ? at : Math.floor((at / DAY + offset) / days));
    const entered = new Map<string, number>();

    const own = later.filter((request) => request.organization === organization);
    const requests = batchesOf(own, (request) => batchOf(openedAt(request), DAYS_A_BATCH.requests)).flatMap(
      (batch, turn) => {
        const last = nth(batch, -1);
        const [at, by] = [openedAt(last), last.values.owner ?? nth(agents, turn % agents.length).name];
        for (const { id } of batch) entered.set(id, at);
        if (at >= lately) return storyOf(last, by, idOf);
        const inputs = batch.map((request) => inputOf(request, idOf));
        return { at, run: () => enter(idOf, by, "requests", inputs) };
      },
    );

    const writtenAt = ({ values }: Visit): number => {
      const afternoon = Date.parse(values.visited_on) + 15 * HOUR + 4 * values.minutes * 60_000;
      return Math.min(now - 1, Math.max(afternoon, (entered.get(values.request) ?? 0) + HOUR));
    };
    const made = demo.visits.filter(({ values }) => entered.has(values.request));
    const visits = batchesOf(made, (visit) => batchOf(writtenAt(visit), DAYS_A_BATCH.visits)).map((batch) => ({
      at: Math.max(...batch.map(writtenAt)),
      run: () => enter(idOf, crew.name, "visits", batch),
    }));
    return [...requests, ...visits];
  });
}

/** A request comes in open, and is then given the status that it has today. */
function storyOf(request: DeskRequest, by: string, idOf: Directory): Happening[] {
  const { status, resolution, closed_at, updated_at, created_at } = request.values;
  const fresh = { ...request.values, status: "open", resolution: null, closed_at: null, updated_at: created_at };
  const opening = {
    at: openedAt(request),
    run: () => enter(idOf, by, "requests", [inputOf({ ...request, values: fresh }, idOf)]),
  };
  async function advance(): Promise<void> {
    const actor = await unrestricted(idOf, by);
    const update = { id: request.id, version: "any" as const, values: { status, resolution, closed_at, updated_at } };
    await updateRecord(actor, entityFor(actor, "requests"), update, { verbatim: true });
  }
  return status === "open" ? [opening] : [opening, { at: Date.parse(updated_at), run: advance }];
}

function agentsOf(organization: OrganizationName): typeof STAFF {
  return STAFF.filter(({ role, organizations }) => role === "agent" && organizations[0] === organization);
}

async function enter(idOf: Directory, user: string, name: string, inputs: RecordInput[]): Promise<void> {
  const actor = await unrestricted(idOf, user);
  await createRecords(actor, entityFor(actor, name), inputs, { verbatim: true });
}

/** In the user's name, but with an administrator's reach, since one batch spans owners. */
async function unrestricted(idOf: Directory, user: string): Promise<Actor> {
  return { ...(await actorNamed(idOf, user)), roles: ["admin"] };
}

function batchesOf<T>(items: T[], keyOf: (item: T) => number): T[][] {
  return [...new Set(items.map(keyOf))].map((key) => items.filter((item) => keyOf(item) === key));
}
