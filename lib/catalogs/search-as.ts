import { z } from "zod";
import { transaction } from "@/db/client";
import { type Actor, operator } from "@/lib/access/actor";
import { allowed } from "@/lib/access/predicate";
import { isAdmin, requireRole } from "@/lib/access/roles";
import { appendEvent } from "@/lib/audit/append";
import { invalid } from "@/lib/errors/app-error";
import { parseInput } from "@/lib/errors/parse-input";
import { msg } from "@/lib/i18n/message";
import { type Offer, offersFor } from "@/lib/search/offer";
import { search } from "@/lib/search/search";
import type { SearchResponse } from "@/lib/search/types";
import { isSameSql } from "./same-sql";
import { loadSubject, type Person, personOf } from "./subject";

export const searchAsShape = z.strictObject({
  user: z.string().describe("The user's id."),
  q: z
    .string()
    .trim()
    .min(1)
    .max(2000)
    .regex(/^[^\0]*$/),
  organization: z.string().regex(/^\d+$/).optional().describe("Where the user works. By default, where they last did."),
  cursor: z.string().optional(),
});

export interface SearchAsUser extends Pick<SearchResponse, "hits" | "total" | "totalIsExact" | "next"> {
  user: Person;
  organization: string | null;
  /** The labels of the user's search categories that were left out, because the actor cannot see all their records. */
  withheld: string[];
}

/** Runs the user's own search, read-only, and notes it in the audit log. It never shows more than the actor may see. */
export async function searchAsUser(actor: Actor, input: z.input<typeof searchAsShape>): Promise<SearchAsUser> {
  requireRole(actor, "catalog-admin");
  const { user, q, organization, cursor } = parseInput(searchAsShape, input);
  const subject = await loadSubject(actor, user, organization);
  if (!subject) throw invalid({ user: msg("access.noSuchUser") });
  const offers = offersFor(subject);
  const open = offers.filter((offer) => seesAll(actor, offer));
  const where = subject.organization?.name ?? null;
  const event = {
    action: "search-as",
    entity: "user",
    id: user,
    title: subject.name,
    after: { query: q, organization: where },
  };
  await transaction(() => appendEvent(actor, event));

  const nothing = { hits: [], total: 0, totalIsExact: true, next: null };
  const { hits, total, totalIsExact, next } =
    open.length === 0 ? nothing : await search(subject, { q, cursor, in: open.map(({ name }) => name) });
  // A column may name a record that only the user sees.
  const shown = isAdmin(actor) ? hits : hits.map((hit) => ({ ...hit, columns: [] }));
  const withheld = offers.filter((offer) => !open.includes(offer)).map(({ label }) => label);
  return { user: personOf(subject), organization: where, hits: shown, total, totalIsExact, next, withheld };
}

/** Whether the predicate holds the actor back no more than it does the operator. */
function seesAll(actor: Actor, { entity }: Offer): boolean {
  return isSameSql(allowed(actor, entity, "read"), allowed(operator(), entity, "read"));
}
