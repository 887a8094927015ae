import { sql } from "drizzle-orm";
import { phoneDigitsSql, phoneEndingSql } from "@/db/phone";
import { allOf, column } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { findEntityFor } from "@/lib/access/entities";
import { allowed } from "@/lib/access/predicate";
import { shownFields } from "@/lib/model/entity";
import type { EntityRecord } from "@/lib/model/record";
import { present, selectRecords } from "@/lib/records/select";

const MOST_CALLERS = 50;
const FEWEST_DIGITS = 3;

export interface Callers {
  contacts: EntityRecord[];
  accounts: EntityRecord[];
}

/** The number in whatever a telephone system sends or a person types: `tel:` and `sip:` addresses too. */
export function dialledNumber(given: string): string {
  const text = given.normalize("NFKC").replaceAll(/%2b/gi, "+");
  const number = /(?:tel|sips?):([^@;>]+)/i.exec(text)?.[1] ?? /<([^>]*\d[^>]*)>/.exec(text)?.[1] ?? text;
  // An unescaped + in an address arrives as a space.
  const spelt = /^ [1-9]\d{9,}$/.test(number) ? `+${number.trim()}` : number.trim();
  return spelt.replace(/\D/g, "").length >= FEWEST_DIGITS ? spelt : "";
}

/**
 * The contacts and accounts with a phone number. Two spellings are the same number when, without punctuation, extension
 * and leading zeros, one ends with the other: that leaves out a country or area code, but never confuses two of them.
 */
export async function findCallers(actor: Actor, phone: string): Promise<Callers> {
  const number = dialledNumber(phone);
  const [contacts = [], accounts = []] = number
    ? await Promise.all(["contacts", "accounts"].map((name) => withNumber(actor, name, number)))
    : [];
  return { contacts, accounts };
}

async function withNumber(actor: Actor, name: string, number: string): Promise<EntityRecord[]> {
  const entity = findEntityFor(actor, name);
  if (!entity || !shownFields(entity).some((field) => field.name === "phone")) return [];
  const [stored, given] = [column("r", "phone"), sql`${number}::text`];
  const [own, wanted] = [stored, given].map((text) => sql`ltrim(${phoneDigitsSql(text)}, '0')`);
  const rows = await selectRecords(entity, {
    where: allOf([
      sql`${phoneEndingSql(stored)} = ${phoneEndingSql(given)}`,
      sql`${own} LIKE '%' || ${wanted} OR ${wanted} LIKE '%' || ${own}`,
      allowed(actor, entity, "read"),
    ]),
    // Not by the bare title, whose index would tempt the planner to walk the whole table.
    orderBy: sql`lower(${column("r", entity.title)}::text), ${column("r", entity.key.name)}`,
    limit: MOST_CALLERS,
  });
  return rows.map(({ record }) => present(actor, entity, record));
}
