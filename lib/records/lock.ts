import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import { allOf, column, tableSql } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { allowed } from "@/lib/access/predicate";
import { AppError } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";
import type { Entity } from "@/lib/model/entity";
import type { EntityRecord } from "@/lib/model/record";
import { hasIdSql, normalId } from "@/lib/model/value-sql";
import { explainFault } from "./faults";
import type { RecordTarget } from "./input";
import { present, selectRecords } from "./select";

/** Locks one record, whatever its version. */
export async function lockRecord(
  actor: Actor,
  entity: Entity,
  operation: "read" | "update" | "delete",
  id: string,
): Promise<EntityRecord> {
  const [record] = await lockRecords(actor, entity, operation, [{ id }]);
  return record as EntityRecord;
}

/** Locks records and reads them whole, in the order given. Refuses a hidden, forbidden or newer one. */
export async function lockRecords(
  actor: Actor,
  entity: Entity,
  operation: "read" | "update" | "delete",
  targets: RecordTarget[],
): Promise<EntityRecord[]> {
  const wanted = hasIdSql(
    entity,
    targets.map((target) => target.id),
  );
  // In key order, so that two batches cannot wait for each other. Read afterwards, to see what the last holder wrote.
  await query(sql`
    SELECT FROM ${tableSql(entity.writeTable)} r WHERE ${wanted} ORDER BY ${column("r", entity.key.name)}
    ${sql.raw(operation === "delete" ? "FOR UPDATE" : "FOR NO KEY UPDATE")}`).catch((error: unknown) => {
    throw explainFault(entity, "update", error) ?? error;
  });
  const rows = await selectRecords<{ permitted: boolean | null }>(entity, {
    where: allOf([wanted, allowed(actor, entity, "read")]),
    extra: { permitted: allowed(actor, entity, operation) },
  });
  const byId = new Map(rows.map((row) => [row.record.id, row]));
  if (byId.size < rows.length) throw new AppError("conflict", msg("writes.keyNotUnique", { field: entity.key.label }));
  const seen = new Set<string>();
  return targets.map(({ id, version = "any" }, position) => {
    const row = byId.get(normalId(entity, id) ?? "");
    if (!row) throw new AppError("not_found", msg("errors.notFound"), { position });
    if (!row.extra.permitted) throw new AppError("forbidden", msg("errors.forbidden"), { position });
    if (seen.has(row.record.id)) throw new AppError("invalid", msg("writes.repeated", { id }), { position });
    seen.add(row.record.id);
    if (version === "any" || version === row.record.version) return row.record;
    const details = { current: present(actor, entity, row.record) };
    throw new AppError("conflict", msg("writes.stale"), { position, details });
  });
}
