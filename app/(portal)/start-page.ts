import type { Actor } from "@/lib/access/actor";
import { hasRole } from "@/lib/access/roles";

/** Where someone's day begins. The home page is for those who take calls. */
export function startPage(actor: Actor): string {
  if (hasRole(actor, "agent")) return "/";
  if (hasRole(actor, "manager")) return "/activity";
  return hasRole(actor, "catalog-admin") ? "/admin/catalogs" : "/";
}
