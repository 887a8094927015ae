import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import { operator } from "@/lib/access/actor";
import { appendEvent } from "@/lib/audit/append";
import { verifyPassword } from "./passwords";
import type { Admission, Refusal } from "./refusal";
import { countFailure, forgiveFailures, isThrottled } from "./throttle";

interface Account {
  id: string;
  name: string;
  passwordHash: string | null;
  disabled: boolean;
}

/** Checks a name and password under the throttle. An unknown name is answered exactly as a wrong password is. */
export async function checkPassword(typedName: string, password: string, address = "unknown"): Promise<Admission> {
  const name = typedName.replaceAll("\0", "\uFFFD").trim().normalize();
  const [user] = await query<Account>(sql`
    SELECT id, name, password_hash AS "passwordHash", disabled FROM switchboard.users WHERE lower(name) = lower(${name})`);
  const attempt = { name: user?.name ?? name, address };
  if (await isThrottled(attempt)) return { refusal: "throttled" };
  const matches = await verifyPassword(password, user?.passwordHash);
  // Asked again, because guesses sent together all passed the first time.
  if (await isThrottled(attempt)) return { refusal: "throttled" };
  if (!user || !matches) {
    await countFailure(attempt);
    return refuse("credentials", user, address);
  }
  if (user.disabled) return refuse("disabled", user, address);
  await forgiveFailures(attempt);
  return { userId: user.id };
}

/** Audits a failed sign-in. A name that belongs to nobody is left out: it may be someone's password. */
export async function refuse(
  refusal: Refusal,
  user: { id: string; name: string } | undefined,
  address: string | undefined,
): Promise<Admission> {
  const name = user?.name ?? "(unknown)";
  await appendEvent(
    { ...operator(), name, displayName: name, roles: [], channel: "web", address },
    { action: "sign-in-failed", entity: "user", id: user?.id, title: name, after: { reason: refusal } },
  );
  return { refusal };
}
