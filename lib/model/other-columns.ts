// What a deletion has to keep of a row besides its fields and its geometry, so that a restore brings all of it back.
import { type Entity, storedFields } from "./entity";
import type { ColumnTexts } from "./record";
import type { Column } from "./tables";

/** JSON is read into JavaScript numbers, which hold 15 digits. */
const LONG_NUMBER = /\d{16}/;

/** Binary data and generated columns are not kept. */
export function mayEscapeFields(entity: Entity, { name, type, generated, sqlType }: Column): boolean {
  if (generated || sqlType === "bytea" || name === entity.geometry?.column) return false;
  return type === "json" || !isField(entity, name);
}

/** Undefined when the fields hold everything. */
export function textsBeyondFields(entity: Entity, row: ColumnTexts): ColumnTexts | undefined {
  const kept = entity.writeTable.columns
    .filter((column) => Object.hasOwn(row, column.name) && mayEscapeFields(entity, column))
    .filter(({ name }) => !isField(entity, name) || LONG_NUMBER.test(row[name] ?? ""));
  return kept.length > 0 ? Object.fromEntries(kept.map(({ name }) => [name, row[name] ?? null])) : undefined;
}

function isField(entity: Entity, name: string): boolean {
  return storedFields(entity).some((field) => field.name === name);
}
