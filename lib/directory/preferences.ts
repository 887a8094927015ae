import { sql } from "drizzle-orm";
import { z } from "zod";
import { query, transaction } from "@/db/client";
import type { Actor } from "@/lib/access/actor";
import { appendEvent } from "@/lib/audit/append";
import { invalid, notFound } from "@/lib/errors/app-error";
import { parseInput } from "@/lib/errors/parse-input";
import { type Locale, LOCALES, msg } from "@/lib/i18n/message";
import { idShape } from "./shapes";

const themeShape = z.enum(["system", "light", "dark"]);

/** Only these: a name, an address or an attribute can decide what a user sees, so administrators set those. */
export const preferenceChangeShape = z.strictObject({
  locale: z.enum(LOCALES).nullish().describe("Null follows the browser."),
  theme: themeShape.optional(),
  organization: idShape.optional().describe("Where to work, among the organizations that you hold a position in."),
});

export type PreferenceChange = z.input<typeof preferenceChangeShape>;

export interface Preferences {
  locale: Locale | null;
  theme: z.output<typeof themeShape>;
}

export async function getPreferences(actor: Actor): Promise<Preferences> {
  const [preferences] = await query<Preferences>(sql`
    SELECT locale, coalesce(theme, 'system') AS theme FROM switchboard.users WHERE id = ${actor.id}`);
  if (!preferences) throw notFound();
  return preferences;
}

/** A change of organization applies to this session, to later ones and to API tokens. Other open sessions stay put. */
export async function updatePreferences(actor: Actor, input: PreferenceChange): Promise<void> {
  const { organization, ...chosen } = parseInput(preferenceChangeShape, input);
  const position = actor.positions.find(({ id }) => id === organization);
  if (organization !== undefined && !position) throw invalid({ organization: msg("errors.noPosition") });
  await transaction(async () => {
    const stored = await getPreferences(actor);
    const [before, after]: [Record<string, unknown>, Record<string, unknown>] = [{}, {}];
    for (const name of ["locale", "theme"] as const) {
      if (chosen[name] === undefined || chosen[name] === stored[name]) continue;
      await query(sql`UPDATE switchboard.users SET ${sql.identifier(name)} = ${chosen[name]} WHERE id = ${actor.id}`);
      [before[name], after[name]] = [stored[name], chosen[name]];
    }
    if (position) {
      await query(sql`UPDATE switchboard.users SET organization_id = ${position.id} WHERE id = ${actor.id}`);
      await query(
        sql`UPDATE switchboard.sessions SET organization_id = ${position.id} WHERE id = ${actor.sessionId ?? ""}`,
      );
      if (position.id !== actor.organization?.id)
        [before.organization, after.organization] = [actor.organization?.name, position.name];
    }
    if (Object.keys(after).length === 0) return;
    await appendEvent(actor, {
      action: "preference-change",
      entity: "user",
      id: actor.id ?? undefined,
      title: actor.name,
      before,
      after,
    });
  });
}
