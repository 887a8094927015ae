import { customType, pgSchema, timestamp } from "drizzle-orm/pg-core";

export const switchboard = pgSchema("switchboard");

/** Ids are `bigint` in the database and strings everywhere else. */
export const serialId = customType<{ data: string; notNull: true; default: true }>({ dataType: () => "bigserial" });
export const foreignId = customType<{ data: string }>({ dataType: () => "bigint" });

export const bytes = customType<{ data: Uint8Array }>({ dataType: () => "bytea" });

/** A moment, as ISO text in UTC. */
// eslint-disable-next-line @typescript-eslint/explicit-module-boundary-types -- Drizzle infers the table's type from it
export const instant = () => timestamp({ withTimezone: true, mode: "string" });
