import { BUILT_IN_ROLES } from "@/lib/access/roles";
import { readSection } from "@/lib/config/section";
import { siteSection } from "@/lib/config/site";

/** The built-in roles and those that the site lists. A user may also hold any other. */
export function knownRoles(): string[] {
  return [...new Set([...BUILT_IN_ROLES, ...readSection(siteSection).roles])];
}

/** Roles match in any letter case, so known ones are stored in one spelling: "Admin" must count as an administrator. */
export function spellRoles(roles: readonly string[]): string[] {
  const known = knownRoles();
  return [...new Set(roles.map((role) => known.find((name) => name.toLowerCase() === role.toLowerCase()) ?? role))];
}
