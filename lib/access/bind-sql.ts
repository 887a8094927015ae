import { type SQL, sql } from "drizzle-orm";
import { anyOf, arrayLiteral, commas } from "@/db/sql";
import { AppError } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";
import { parseSqlTemplate } from "@/lib/model/sql-template";
import { expandTemplate, type Lookup } from "./attributes";

const MOST_VARIANTS = 1000;

/**
 * Configured SQL with its placeholders bound. `IN (${x})` and `ANY(${x})` take all of a placeholder's values; anywhere
 * else each value gives one variant of the text. A missing value gives none.
 */
export function bindSql(text: string, lookup: Lookup): SQL[] {
  let variants: SQL[][] = [[]];
  for (const part of parseSqlTemplate(text)) {
    const choices =
      typeof part === "string" ? [sql.raw(part)] : bindValues(expandTemplate(part.template, lookup), part.position);
    if (variants.length * choices.length > MOST_VARIANTS) {
      throw new AppError("invalid", msg("errors.tooManyValues", { limit: MOST_VARIANTS }));
    }
    variants = variants.flatMap((start) => choices.map((choice) => [...start, choice]));
  }
  // The line end closes a trailing comment.
  return variants.map((parts) => sql.join([...parts, sql.raw("\n")]));
}

/** A configured condition that holds when any variant does. Undefined when a value is missing. */
export function bindClause(text: string, lookup: Lookup): SQL | undefined {
  const variants = bindSql(text, lookup);
  return variants.length > 0 ? anyOf(variants) : undefined;
}

function bindValues(values: string[], position: "value" | "list" | "array"): SQL[] {
  const bound = values.map((value) => sql`${value}`);
  if (position === "value" || values.length === 0) return bound;
  return [position === "list" ? commas(bound) : sql`${arrayLiteral(values)}`];
}
