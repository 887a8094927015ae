import { retriedTransaction } from "@/db/client";
import type { Actor } from "@/lib/access/actor";
import { mayEver } from "@/lib/access/entities";
import { forbidden, invalid } from "@/lib/errors/app-error";
import { prepareGeometries } from "@/lib/geometry/prepare";
import { msg } from "@/lib/i18n/message";
import type { Entity } from "@/lib/model/entity";
import type { EntityRecord } from "@/lib/model/record";
import { retireBelongings } from "./belongings";
import { computedValues } from "./compute";
import { assertBatchSize, assertMayDigitize, finishWrite } from "./finish";
import type { RecordInput, WriteOptions } from "./input";
import { clearLinks, NO_LINKS, resolveLinks } from "./links";
import { numberRows } from "./numbering";
import { insertRows, updateRows } from "./rows";
import { present } from "./select";
import { validateValues } from "./validate";

const LONGEST_ID = 500;

export async function createRecord(
  actor: Actor,
  entity: Entity,
  input: RecordInput,
  options?: WriteOptions,
): Promise<EntityRecord> {
  const [record] = await createRecords(actor, entity, [input], options);
  return record as EntityRecord;
}

/** Creates all of the records or none. A refusal names its input in `extras.position`, unless the database made it. */
export async function createRecords(
  actor: Actor,
  entity: Entity,
  inputs: RecordInput[],
  options: WriteOptions = {},
): Promise<EntityRecord[]> {
  if (!mayEver(actor, entity, "create")) throw forbidden();
  assertBatchSize(inputs);
  assertMayDigitize(
    actor,
    entity,
    inputs.map((input) => input.geometry != null),
  );
  if (inputs.length === 0) return [];
  return retriedTransaction(async () => {
    const links = await resolveLinks(
      actor,
      entity,
      inputs.map((input) => ({ input, stored: undefined })),
    );
    const given = inputs.map((input, at) => ({ given: givenValues(entity, input, options, at), stored: undefined }));
    const drafts = await validateValues(actor, entity, given, options);
    const geometries = await prepareGeometries(
      entity,
      inputs.map(({ geometry }) => ({ geometry, stored: undefined })),
    );
    const rows = drafts.map((draft, at) => {
      const [geometry, parentId] = [geometries[at], options.through?.id ?? parentIdOf(entity, draft.changes)];
      const computed = computedValues(draft, {
        actor,
        entity,
        operation: "create",
        parentId,
        measures: geometry?.measures,
      });
      const values = Object.assign(draft.changes, computed);
      return { id: "", values, geometry, texts: options.otherColumns, links: links[at] ?? NO_LINKS, before: null };
    });
    await numberRows(
      entity,
      rows.map((row) => row.values),
    );
    const ids = await insertRows(entity, rows);
    await copyIds(entity, ids);
    await clearLinks(entity.tableId, ids);
    await retireBelongings(entity.tableId, ids);
    rows.forEach((row, at) => (row.id = ids[at] as string));
    return (await finishWrite(actor, entity, rows, options.cause)).map((record) => present(actor, entity, record));
  });
}

/** The input's values, with its id and the parent's key among them. */
function givenValues(
  entity: Entity,
  input: RecordInput,
  { through }: WriteOptions,
  position: number,
): Record<string, unknown> {
  const values = Object.assign({}, input.values);
  const differs = (name: string, id: string): boolean => ![id, ""].includes(String(values[name] ?? ""));
  const key = entity.key.name;
  if (input.id) {
    if (differs(key, input.id)) throw invalid({ [key]: msg("writes.twoIds") }, { position });
    values[key] = input.id;
  }
  if (String(values[key] ?? "").length > LONGEST_ID) {
    throw invalid({ [key]: msg("fields.tooLong", { limit: LONGEST_ID }) }, { position });
  }
  if (through) {
    if (differs(through.field, through.id)) {
      throw invalid({ [through.field]: msg("writes.otherParent") }, { position });
    }
    values[through.field] = through.id;
  }
  return values;
}

function parentIdOf({ parent }: Entity, values: Record<string, unknown>): string | undefined {
  return parent && String(values[parent.field]);
}

/** `id()` can be written only once the database has given the key. */
async function copyIds(entity: Entity, ids: string[]): Promise<void> {
  const copies = entity.fields.filter(({ computed }) => computed?.formula === "id" && computed.on.includes("create"));
  if (copies.length === 0) return;
  const rows = ids.map((id) => ({
    id,
    values: Object.fromEntries(copies.map(({ name }) => [name, id])),
    geometry: undefined,
  }));
  await updateRows(entity, rows);
}
