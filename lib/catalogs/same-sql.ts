import type { SQL } from "drizzle-orm";
import { PgDialect } from "drizzle-orm/pg-core";

const dialect = new PgDialect();

/** Equal for two statements with the same text and values. */
export function sqlKey(statement: SQL): string {
  const { sql: text, params } = dialect.sqlToQuery(statement);
  return JSON.stringify([text, params]);
}

export function isSameSql(one: SQL, other: SQL): boolean {
  return sqlKey(one) === sqlKey(other);
}
