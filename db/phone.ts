import { type SQL, sql } from "drizzle-orm";

/** A phone number's digits, without an extension or the `(0)` of `+49 (0)30`. */
export function phoneDigitsSql(text: SQL): SQL {
  // The semicolon is escaped because drizzle-kit cannot write an index that has one.
  return sql`regexp_replace(${text}, '(?<=[0-9]) *[a-z#,\\u003b].*|[(]0[)]|[^0-9]', '', 'gi')`;
}

/** What every spelling of a number has in common. Contacts and accounts are indexed by it. */
export function phoneEndingSql(text: SQL): SQL {
  return sql`right(${phoneDigitsSql(text)}, 7)`;
}
