import { CATEGORIES } from "@/db/demo/catalogs";
import { GROUPS, ORGANIZATIONS, STAFF } from "@/db/demo/staff";
import { operator } from "@/lib/access/actor";
import { createCategory } from "@/lib/catalogs/categories";
import { setGrant } from "@/lib/catalogs/grants";
import { createGroup } from "@/lib/directory/groups";
import { createOrganization } from "@/lib/directory/organizations";
import { createUser } from "@/lib/directory/users";
import type { DemoSignIn } from "./sign-ins";

type Kind = "organization" | "group" | "user" | "category";

/** The id that the database gave to one of the generator's names. */
export type Directory = (kind: Kind, name: string) => string;

/** Creates the organizations, groups, users, catalogs and grants. */
export async function loadDirectory(signIns: DemoSignIn[]): Promise<Directory> {
  const actor = operator();
  const ids = new Map<string, string>();
  const keep = (kind: Kind, name: string, { id }: { id: string }): unknown => ids.set(`${kind} ${name}`, id);
  const idOf: Directory = (kind, name) => {
    const id = ids.get(`${kind} ${name}`);
    if (!id) throw new Error(`The demo has no ${kind} named ${name}.`);
    return id;
  };

  for (const name of ORGANIZATIONS) keep("organization", name, await createOrganization(actor, { name }));
  for (const [name, parent] of Object.entries(GROUPS)) {
    keep("group", name, await createGroup(actor, { name, parent: parent && idOf("group", parent) }));
  }
  for (const { name, displayName, role, organizations, groups, districts } of STAFF) {
    const user = await createUser(actor, {
      name,
      displayName,
      email: `${name}@wrenford.example`,
      password: signIns.find((signIn) => signIn.name === name)?.password,
      roles: [role],
      organizations: organizations.map((organization) => idOf("organization", organization)),
      groups: groups.map((group) => idOf("group", group)),
      attributes: { district: districts },
    });
    keep("user", name, user);
  }
  for (const [key, { parent, grants = {}, ...category }] of Object.entries(CATEGORIES)) {
    keep("category", key, await createCategory(actor, { ...category, parent: parent && idOf("category", parent) }));
    for (const [group, level] of Object.entries(grants)) {
      const rights = { read: true, create: level !== "read", update: level !== "read", delete: level === "all" };
      await setGrant(actor, idOf("category", key), idOf("group", group), rights);
    }
  }
  return idOf;
}
