import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import { array, containing, TRUE } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { isAdmin, requireRole } from "@/lib/access/roles";
import { organizationsOf } from "./visibility";

export interface Person {
  name: string;
  displayName: string;
}

const MOST_OFFERED = 20;

/** Users of the actor's organizations, to choose from in the log's filter. */
export function findPeople(actor: Actor, text = ""): Promise<Person[]> {
  requireRole(actor, "manager");
  const isColleague = sql`EXISTS (SELECT FROM switchboard.positions
    WHERE user_id = u.id AND organization_id = ANY(${array(organizationsOf(actor), "bigint")}))`;
  return query(sql`
    SELECT name, coalesce(display_name, name) AS "displayName" FROM switchboard.users u
    WHERE ${isAdmin(actor) ? TRUE : isColleague} AND (name ILIKE ${containing(text)} OR display_name ILIKE ${containing(text)})
    ORDER BY lower(name) <> lower(${text}), 2 LIMIT ${MOST_OFFERED}`);
}
