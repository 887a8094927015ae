import { type SQL, sql } from "drizzle-orm";
import { array, arrayLiteral, column } from "@/db/sql";
import type { Field, FieldValue } from "@/lib/fields/field";
import { parseScalar } from "@/lib/fields/parse-scalar";
import { isScalar } from "@/lib/fields/parse-value";
import type { Entity } from "./entity";

/** A column as JSON that `readValue` turns into the field's value, whatever the session's date style and zone. */
export function valueSql(field: Field, alias = "r"): SQL {
  const stored = column(alias, field.name);
  const asText = ["text", "bigint", "decimal"].includes(field.type);
  return sql`to_json(${stored}${sql.raw(asText ? (field.array ? "::text[]" : "::text") : "")})`;
}

export function readValue(field: Field, stored: FieldValue): FieldValue {
  if (typeof stored !== "string") return stored;
  if (field.multiple) return stored.split(",").flatMap((item) => item.trim() || []);
  return field.type === "instant" ? (parseScalar("instant", stored) ?? stored) : stored;
}

/** A field's value as the text that PostgreSQL reads for its column. */
export function columnText(field: Field, value: FieldValue): string | null {
  if (value === null) return null;
  if (field.multiple && Array.isArray(value) && (field.array || field.type !== "json")) {
    return field.array ? arrayLiteral(value.filter(isScalar)) : value.join(",");
  }
  return field.type === "json" ? JSON.stringify(value) : String(value);
}

export function columnType({ sqlType, array: isArray }: Pick<Field, "sqlType" | "array">): string {
  return isArray ? `${sqlType}[]` : sqlType;
}

/** A record's id. */
export function idSql(entity: Entity, alias = "r"): SQL {
  return sql`${column(alias, entity.key.name)}::text`;
}

/** An id as the database spells it, or undefined when the key's type cannot hold it. */
export function normalId({ key }: Entity, id: string): string | undefined {
  const parsed = parseScalar(key.type, id);
  return parsed === undefined || id.includes("\0") ? undefined : key.type === "decimal" ? id : String(parsed);
}

/** Whether the row is one of these, through the key's index. */
export function hasIdSql(entity: Entity, ids: readonly string[], alias = "r"): SQL {
  const { key } = entity;
  const usable = ids.flatMap((id) => normalId(entity, id) ?? []);
  return sql`${column(alias, key.name)} = ANY(${array(usable, key.type === "integer" ? "integer" : key.sqlType)})`;
}
