import { randomBytes } from "node:crypto";
import { operator } from "@/lib/access/actor";
import { createUser, findUserId } from "@/lib/directory/users";

export interface DemoSignIn {
  name: string;
  password: string;
  role: string;
}

const ROLES = { admin: "admin", catalog: "catalog-admin", manager: "manager", agent: "agent", agent2: "agent" };

/** Fills an empty database. Returns the demo's sign-ins, also when it was loaded before, and none if there is other data. */
export async function loadDemo(): Promise<DemoSignIn[]> {
  if (await findUserId(operator(), "admin")) return [];
  const signIns = Object.entries(ROLES).map(([name, role]) => ({
    name,
    role,
    password: randomBytes(8).toString("hex"),
  }));
  for (const { name, role, password } of signIns) await createUser(operator(), { name, roles: [role], password });
  return signIns;
}
