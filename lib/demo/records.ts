import { isoInstant } from "@/db/demo/calendar";
import type { Demo } from "@/db/demo/generate";
import type { DeskRequest } from "@/db/demo/requests";
import { operator } from "@/lib/access/actor";
import { entityFor } from "@/lib/access/entities";
import { appendEvent } from "@/lib/audit/append";
import { createRecords } from "@/lib/records/create";
import { MOST_RECORDS_A_WRITE, type RecordInput } from "@/lib/records/input";
import type { Directory } from "./directory";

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

export function inputOf({ organization, ...request }: DeskRequest, idOf: Directory): RecordInput {
  return { ...request, organizations: [idOf("organization", organization)] };
}

export function openedAt({ values }: DeskRequest): number {
  return Date.parse(values.created_at);
}
