import { randomBytes } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import { STAFF } from "@/db/demo/staff";
import { verifyPassword } from "@/lib/auth/passwords";
import { settings } from "@/lib/settings/settings";

export interface DemoSignIn {
  name: string;
  password: string;
  role: string;
  /** The password has been changed since, or the user is gone. */
  outdated?: boolean;
}

/** New passwords, written to the data folder before any user has them, so that none can be lost. */
export function generateSignIns(): DemoSignIn[] {
  const signIns = STAFF.filter((person) => person.signsIn).map(({ name, role }) => ({
    name,
    role,
    password: randomBytes(8).toString("hex"),
  }));
  fs.mkdirSync(settings().dataFolder, { recursive: true, mode: 0o700 });
  fs.writeFileSync(signInFile(), `${JSON.stringify({ version: 1, signIns }, null, 2)}\n`, { mode: 0o600 });
  return signIns;
}

export function keptSignIns(): DemoSignIn[] {
  if (!fs.existsSync(signInFile())) return [];
  return (JSON.parse(fs.readFileSync(signInFile(), "utf8")) as { signIns: DemoSignIn[] }).signIns;
}

/** The kept sign-ins, each tried against its user. */
export async function checkedSignIns(): Promise<DemoSignIn[]> {
  const checked = keptSignIns().map(async (signIn) => {
    const [user] = await query<{ hash: string | null }>(sql`
      SELECT password_hash AS hash FROM switchboard.users WHERE name = ${signIn.name}`);
    return (await verifyPassword(signIn.password, user?.hash)) ? signIn : { ...signIn, outdated: true };
  });
  return Promise.all(checked);
}

function signInFile(): string {
  return path.join(settings().dataFolder, "demo-sign-ins.json");
}
