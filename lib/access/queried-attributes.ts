import { type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { query, savepoint } from "@/db/client";
import { databaseFault } from "@/db/errors";
import { defineSection, readSection } from "@/lib/config/section";
import { nameShape } from "@/lib/config/shapes";
import { log } from "@/lib/logging/log";
import { currentModel } from "@/lib/model/model";
import type { Actor } from "./actor";
import { type Lookup, userLookup } from "./attributes";
import { bindSql } from "./bind-sql";

export const userAttributesSection = defineSection(
  "userAttributes",
  z.record(
    nameShape,
    z.strictObject({
      query: z
        .string()
        .min(1)
        .describe("A SELECT whose first column gives the values. Write the sign-in name as ${user.name}."),
    }),
  ),
  async (attributes, report) => {
    if (!currentModel().tables) return;
    for (const [name, { query: text }] of Object.entries(attributes)) {
      // "1" passes as text and as a number, and LIMIT 0 reads no rows.
      await savepoint(() => query(sql`${valuesSql(text, () => ["1"])} LIMIT 0`)).catch((error: unknown) =>
        report.at(name, "query").error(`The query fails: ${databaseFault(error)?.message ?? String(error)}`),
      );
    }
  },
);

export function queriedAttributeNames(): string[] {
  return Object.keys(readSection(userAttributesSection));
}

/**
 * The actor with the attributes that configured queries give right now, in place of typed ones of the same name.
 * A query that fails gives no values, so that conditions on it match nothing.
 */
export async function withQueriedAttributes(actor: Actor): Promise<Actor> {
  const queries = Object.entries(readSection(userAttributesSection));
  if (queries.length === 0) return actor;
  const attributes = { ...actor.attributes };
  // Users choose their own data filters, which therefore must not steer what they may see.
  const lookup = userLookup({ ...actor, dataFilters: {} });
  for (const [name, { query: text }] of queries) {
    const rows = await savepoint(() => query<{ value: string }>(valuesSql(text, lookup))).catch((error: unknown) => {
      log.error({ err: error, attribute: name }, "the query of a user attribute failed");
      return [];
    });
    attributes[name] = rows.map(({ value }) => value);
  }
  return { ...actor, attributes };
}

function valuesSql(text: string, lookup: Lookup): SQL {
  const variants = bindSql(text.replace(/;\s*$/, ""), lookup).map(
    (variant) => sql`SELECT value::text FROM (${variant}) given (value)`,
  );
  const all = sql.join([sql`SELECT NULL::text AS value`, ...variants], sql` UNION `);
  return sql`SELECT value FROM (${all}) found WHERE value <> '' ORDER BY value`;
}
