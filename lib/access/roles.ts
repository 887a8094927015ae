import { forbidden } from "@/lib/errors/app-error";
import type { Permission } from "@/lib/model/entity";
import type { Actor } from "./actor";

export const BUILT_IN_ROLES = ["admin", "catalog-admin", "manager", "agent"] as const;

export function isAdmin(actor: Actor): boolean {
  return actor.roles.includes("admin");
}

/** They can grant themselves any category, so categories hide nothing from them. Organizations still do. */
export function managesCatalogs(actor: Actor): boolean {
  return hasRole(actor, "catalog-admin");
}

/**
 * Whether the actor has any of these roles. An administrator has all. `group:NAME` and Mapbender's `ROLE_GROUP_NAME`
 * mean a member of that group, and `ROLE_USER` anyone. Letter case does not matter.
 */
export function hasRole(actor: Actor, ...roles: readonly string[]): boolean {
  return isAdmin(actor) || roles.some((role) => holds(actor, role.toLowerCase()));
}

export function requireRole(actor: Actor, ...roles: readonly string[]): void {
  if (!hasRole(actor, ...roles)) throw forbidden();
}

/** Off is off for administrators too. */
export function isPermitted(actor: Actor, permission: Permission): boolean {
  return typeof permission === "boolean" ? permission : hasRole(actor, ...permission);
}

/** The actor's roles and groups as Mapbender's `:roles` spells them, and their roles as Switchboard does. */
export function mapbenderRoles({ roles, groups }: Actor): string[] {
  const names = ["USER", ...roles, ...groups.map((group) => `GROUP_${group.name}`)];
  return [...names.map((name) => `ROLE_${name.toUpperCase()}`), ...roles];
}

function holds({ roles, groups }: Actor, role: string): boolean {
  if (role === "role_user") return true;
  const group = /^(?:group:|role_group_)(.*)/.exec(role)?.[1]?.trim();
  if (group !== undefined) return groups.some(({ name }) => name.toLowerCase() === group);
  return roles.some((own) => [role, role.replace(/^role_/, "")].includes(own.toLowerCase()));
}
