import { sql } from "drizzle-orm";
import { z } from "zod";
import { query } from "@/db/client";
import { containing } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { entitiesFor, mayEver } from "@/lib/access/entities";
import { isAdmin, managesCatalogs, requireRole } from "@/lib/access/roles";
import { forbidden } from "@/lib/errors/app-error";
import { type Choice, findChoices, MOST_CHOICES } from "./hierarchy";
import { categoryTreeFor, groupTree, organizationTree } from "./trees";

export const searchTextShape = z
  .string()
  .max(200)
  .regex(/^[^\0]*$/);

export const choicesQueryShape = z.object({
  kind: z.enum(["categories", "organizations", "groups", "users"]),
  q: searchTextShape.default("").describe("Part of the name."),
  for: z.enum(["read", "create", "update"]).default("read").describe("Only categories that grant this."),
  entity: z.string().optional().describe("The entity whose record the organizations are chosen for."),
});

export type ChoicesQuery = z.output<typeof choicesQueryShape>;

/** What a picker may offer this actor, from the rights that they have now. */
export async function listChoices(actor: Actor, { kind, q, for: operation, entity }: ChoicesQuery): Promise<Choice[]> {
  if (kind === "users") return findUsers(actor, q);
  if (kind === "groups") {
    requireRole(actor, "catalog-admin");
    return findChoices(await groupTree(), q);
  }
  if (kind === "categories") {
    const granted = new Set(actor.categories[operation]);
    return findChoices(await categoryTreeFor(actor), q, (id) => managesCatalogs(actor) || granted.has(id));
  }
  const below = entitiesFor(actor).find(({ name }) => name === entity)?.visibility.organizations === "below";
  const held = new Set([...actor.positions.map(({ id }) => id), ...(below ? actor.organizationTree : [])]);
  return findChoices(await organizationTree(), q, (id) => isAdmin(actor) || held.has(id));
}

/** Colleagues' names are for those who manage access or put together a record's team. */
async function findUsers(actor: Actor, text: string): Promise<Choice[]> {
  const buildsTeams = entitiesFor(actor).some(
    (entity) => entity.visibility.team && (mayEver(actor, entity, "update") || mayEver(actor, entity, "create")),
  );
  if (!buildsTeams && !managesCatalogs(actor)) throw forbidden();
  const pattern = containing(text.trim());
  return query<Choice>(sql`
    SELECT id AS value, coalesce(display_name, name) AS label, name AS description FROM switchboard.users
    WHERE NOT disabled AND (name ILIKE ${pattern} OR display_name ILIKE ${pattern})
    ORDER BY lower(name) = lower(${text.trim()}) DESC, lower(coalesce(display_name, name)), id LIMIT ${MOST_CHOICES}`);
}
