import { createHash } from "node:crypto";
import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import { array } from "@/db/sql";

export const THROTTLE_MINUTES = 15;

// One address cannot lock a user out everywhere, and a call center behind one address has room for its typing errors.
const MOST_FAILURES = { nameFromAddress: 10, name: 50, address: 200 };

const RECENT = sql.raw(`since > now() - interval '${THROTTLE_MINUTES} minutes'`);

export interface Attempt {
  name: string;
  address?: string;
}

export async function isThrottled(attempt: Attempt): Promise<boolean> {
  const limits = limitsOf(attempt);
  const rows = await query<{ subject: string; count: number }>(sql`
    SELECT subject, count FROM switchboard.sign_in_attempts WHERE subject = ANY(${array([...limits.keys()])}) AND ${RECENT}`);
  return rows.some(({ subject, count }) => count >= (limits.get(subject) ?? 0));
}

export async function countFailure(attempt: Attempt): Promise<void> {
  await query(sql`
    INSERT INTO switchboard.sign_in_attempts AS known (subject, count) SELECT unnest(${array([...limitsOf(attempt).keys()])}), 1
    ON CONFLICT (subject) DO UPDATE SET
      count = CASE WHEN known.${RECENT} THEN known.count + 1 ELSE 1 END,
      since = CASE WHEN known.${RECENT} THEN known.since ELSE now() END`);
}

/** Forgets a name's failures from one address, or from all of them. */
export async function forgiveFailures({ name, address }: Attempt): Promise<void> {
  const subject =
    address === undefined
      ? sql`starts_with(subject, ${nameSubject(name)})`
      : sql`subject = ${`${nameSubject(name)} ${address}`}`;
  await query(sql`DELETE FROM switchboard.sign_in_attempts WHERE ${subject}`);
}

export async function forgetOldFailures(): Promise<void> {
  await query(sql`DELETE FROM switchboard.sign_in_attempts WHERE NOT ${RECENT}`);
}

function limitsOf({ name, address = "unknown" }: Attempt): Map<string, number> {
  return new Map([
    [`address ${address}`, MOST_FAILURES.address],
    [nameSubject(name), MOST_FAILURES.name],
    [`${nameSubject(name)} ${address}`, MOST_FAILURES.nameFromAddress],
  ]);
}

/** Hashed, because people type their password into the name box. */
function nameSubject(name: string): string {
  return `name ${createHash("sha256").update(name.toLowerCase()).digest("base64url")}`;
}
