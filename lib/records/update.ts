import { isDeepStrictEqual } from "node:util";
import { retriedTransaction } from "@/db/client";
import type { Actor } from "@/lib/access/actor";
import { managesCatalogs } from "@/lib/access/roles";
import { prepareGeometries } from "@/lib/geometry/prepare";
import { type Entity, storedFields } from "@/lib/model/entity";
import type { EntityRecord } from "@/lib/model/record";
import { computedValues } from "./compute";
import { assertBatchSize, assertMayDigitize, finishWrite, type WrittenRow } from "./finish";
import type { RecordUpdate, WriteOptions } from "./input";
import { haveSameLinks, resolveLinks } from "./links";
import { lockRecords } from "./lock";
import { raiseVersions, updateRows } from "./rows";
import { present } from "./select";
import { validateValues } from "./validate";

export async function updateRecord(
  actor: Actor,
  entity: Entity,
  update: RecordUpdate,
  options?: WriteOptions,
): Promise<EntityRecord> {
  const [record] = await updateRecords(actor, entity, [update], options);
  return record as EntityRecord;
}

/**
 * Updates all of the records or none. One that would not change is left alone, version included. A stale version is a
 * `conflict` whose `details.current` is the record as it is now. An update may take a record out of the actor's sight.
 */
export async function updateRecords(
  actor: Actor,
  entity: Entity,
  updates: RecordUpdate[],
  options: WriteOptions = {},
): Promise<EntityRecord[]> {
  assertBatchSize(updates);
  if (updates.length === 0) return [];
  return retriedTransaction(async () => {
    const right = managesCatalogs(actor) && updates.every(onlyCategorizes) ? "read" : "update";
    const befores = await lockRecords(actor, entity, right, updates);
    const pairs = befores.map((before, at) => ({ before, input: updates[at] as RecordUpdate }));
    const shapes = pairs.map(({ before, input }) => ({
      geometry: isDeepStrictEqual(input.geometry, before.geometry) ? undefined : input.geometry,
      stored: before.geometry,
    }));
    assertMayDigitize(
      actor,
      entity,
      shapes.map(({ geometry }) => geometry !== undefined),
    );
    const links = await resolveLinks(
      actor,
      entity,
      pairs.map(({ before, input }) => ({ input, stored: before })),
    );
    const given = pairs.map(({ before, input }, at) => ({
      given: input.values ?? {},
      stored: before.values,
      reshaped: shapes[at]?.geometry !== undefined,
    }));
    const drafts = await validateValues(actor, entity, given, options);
    const geometries = await prepareGeometries(entity, shapes);

    const rows = drafts.flatMap((draft, at): WrittenRow[] => {
      const [before, geometry] = [befores[at] as EntityRecord, geometries[at]];
      const row = { id: before.id, before, values: draft.changes, geometry, links: links[at] ?? before };
      if (!geometry && !storedFields(entity).some(({ name }) => name in draft.changes)) {
        return haveSameLinks(before, row.links) ? [] : [row];
      }
      const computed = computedValues(draft, {
        actor,
        entity,
        operation: "update",
        id: before.id,
        measures: geometry?.measures,
      });
      return [{ ...row, values: { ...draft.changes, ...computed } }];
    });
    const afters = new Map((await applyRows(actor, entity, rows, options)).map((record) => [record.id, record]));
    return befores.map((before) => present(actor, entity, afters.get(before.id) ?? before));
  });
}

async function applyRows(
  actor: Actor,
  entity: Entity,
  rows: WrittenRow[],
  { cause }: WriteOptions,
): Promise<EntityRecord[]> {
  if (rows.length === 0) return [];
  await updateRows(entity, rows);
  await raiseVersions(
    entity.tableId,
    rows.map((row) => row.id),
  );
  return finishWrite(actor, entity, rows, cause);
}

/** A catalog administrator may put any record that they can see into categories, without the right to edit it. */
function onlyCategorizes({ values = {}, geometry, organizations, team, categories }: RecordUpdate): boolean {
  return Boolean(categories) && Object.keys(values).length === 0 && geometry === undefined && !organizations && !team;
}
