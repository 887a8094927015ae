import { z } from "zod";
import { retriedTransaction } from "@/db/client";
import type { Actor } from "@/lib/access/actor";
import { entityFor } from "@/lib/access/entities";
import type { LinkKind } from "@/lib/access/predicate";
import { parseInput } from "@/lib/errors/parse-input";
import type { Entity } from "@/lib/model/entity";
import { MOST_RECORDS_A_WRITE, type WriteOptions } from "@/lib/records/input";
import { LINK_KINDS } from "@/lib/records/links";
import { lockRecords } from "@/lib/records/lock";
import { present } from "@/lib/records/select";
import { updateRecords } from "@/lib/records/update";

const idsShape = z.array(z.string()).max(1000).optional();
const differenceShape = z.strictObject({ add: idsShape, remove: idsShape }).optional();

export const linkChangeShape = z.strictObject({
  records: z
    .array(z.strictObject({ entity: z.string(), id: z.string() }))
    .min(1)
    .max(MOST_RECORDS_A_WRITE),
  categories: differenceShape,
  organizations: differenceShape,
  team: differenceShape,
});

export type LinkChange = z.infer<typeof linkChangeShape>;
export type LinkDifferences = Pick<LinkChange, LinkKind>;

/**
 * Adds and removes categories, organizations and team members on records of any entities, all or none. It takes
 * differences, not whole lists, so two people who change one record's links at once both get their way.
 */
export async function changeLinks(actor: Actor, input: LinkChange): Promise<{ changed: number }> {
  const { records, ...differences } = parseInput(linkChangeShape, input);
  return retriedTransaction(async () => {
    let changed = 0;
    for (const name of [...new Set(records.map((record) => record.entity))].sort()) {
      const ids = new Set(records.filter((record) => record.entity === name).map((record) => record.id));
      changed += await relinkRecords(actor, entityFor(actor, name), [...ids], differences);
    }
    return { changed };
  });
}

/** Call it in a transaction. Returns how many of the records changed. */
export async function relinkRecords(
  actor: Actor,
  entity: Entity,
  ids: string[],
  differences: LinkDifferences,
  options?: WriteOptions,
): Promise<number> {
  const locked = await lockRecords(
    actor,
    entity,
    "read",
    ids.map((id) => ({ id })),
  );
  const updates = locked.map((stored) => {
    const seen = present(actor, entity, stored);
    const lists = LINK_KINDS.flatMap((kind) => {
      const { add = [], remove = [] } = differences[kind] ?? {};
      if (add.length + remove.length === 0) return [];
      return [[kind, [...seen[kind].filter((id) => !remove.includes(id)), ...add]] as const];
    });
    return { id: stored.id, version: stored.version, ...Object.fromEntries(lists) };
  });
  const after = await updateRecords(actor, entity, updates, options);
  return after.filter((record, index) => record.version !== locked[index]?.version).length;
}
