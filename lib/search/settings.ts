import { eq, sql } from "drizzle-orm";
import { db, frequentQuery } from "@/db/client";
import { searchPreferences } from "@/db/schema/search";
import type { Actor } from "@/lib/access/actor";
import type { ParseOptions } from "@/lib/analysis/parse-query";
import { STEMMED_LANGUAGES, languageOf } from "@/lib/analysis/stem";
import { type Synonyms, compileSynonyms } from "@/lib/analysis/synonyms";
import { derived } from "@/lib/config/current";
import { readSection } from "@/lib/config/section";
import { siteSection } from "@/lib/config/site";
import { forbidden } from "@/lib/errors/app-error";
import { parseInput } from "@/lib/errors/parse-input";
import type { Ranking } from "@/lib/indexing/engine";
import { preferencesShape, searchSection } from "@/lib/indexing/search-section";
import type { SearchSettings } from "./types";

/** The settings of one search: the site's for the language, then the user's own, then the request's. */
export interface AppliedSettings {
  language: string;
  defaults: SearchSettings;
  overrides: Partial<SearchSettings>;
  applied: SearchSettings;
  parsing: ParseOptions;
  ranking: Ranking;
}

const BUILT_IN: SearchSettings & Omit<Ranking, "stemmed" | "boosts"> = {
  operator: "or",
  stemming: true,
  synonyms: true,
  spelling: true,
  sort: "relevance",
  saturation: 1.2,
  lengthNormalization: 0.75,
};

export async function settingsFor(
  actor: Actor,
  request: Partial<SearchSettings> & { language?: string },
): Promise<AppliedSettings> {
  const language = languageOf(request.language, actor.locale);
  const { saturation, lengthNormalization, ...defaults } = siteSettings(language);
  const overrides = await readPreferences(actor);
  const pick = <Key extends keyof SearchSettings>(key: Key): SearchSettings[Key] =>
    (request as Partial<SearchSettings>)[key] ?? overrides[key] ?? defaults[key];
  const applied = {
    operator: pick("operator"),
    stemming: pick("stemming"),
    synonyms: pick("synonyms"),
    spelling: pick("spelling"),
    sort: pick("sort"),
  };
  // People often search in the language of the records, whatever that of their screens.
  const languages = [...new Set([language, languageOf(readSection(siteSection).language, language)])];
  const synonyms = applied.synonyms ? siteSynonyms().filter((list) => languages.includes(list.language)) : undefined;
  const stemmed = STEMMED_LANGUAGES.filter(
    (one) => request.stemming ?? overrides.stemming ?? siteSettings(one).stemming,
  );
  return {
    language,
    defaults,
    overrides,
    applied,
    parsing: { languages, synonyms, operator: applied.operator },
    ranking: { stemmed, saturation, lengthNormalization, boosts: indexBoosts() },
  };
}

export function siteSettings(language: string): typeof BUILT_IN {
  const { settings, languages } = readSection(searchSection);
  return { ...BUILT_IN, ...settings, ...languages[language] };
}

/** By language, the sets of expressions that find one another. */
export function synonymSets(): Record<string, string[][]> {
  const lists = Object.entries(readSection(searchSection).synonyms);
  return Object.fromEntries(lists.map(([language, list]) => [language, Object.entries(list).map((set) => set.flat())]));
}

/** Replaces the user's overrides. A setting that is left out follows the site again. */
export async function savePreferences(actor: Actor, input: Partial<SearchSettings>): Promise<Partial<SearchSettings>> {
  if (actor.id === null) throw forbidden();
  const overrides = parseInput(preferencesShape, input);
  const own = searchPreferences.userId;
  if (Object.keys(overrides).length === 0) await db.delete(searchPreferences).where(eq(own, actor.id));
  else {
    const row = db.insert(searchPreferences).values({ userId: actor.id, overrides });
    await row.onConflictDoUpdate({ target: own, set: { overrides } });
  }
  return overrides;
}

async function readPreferences(actor: Actor): Promise<Partial<SearchSettings>> {
  const [row] = await frequentQuery<{ overrides: Partial<SearchSettings> }>(
    sql`SELECT overrides FROM switchboard.search_preferences WHERE user_id = ${actor.id}`,
  );
  return row?.overrides ?? {};
}

function indexBoosts(): Record<string, number> {
  return derived("search.boosts", () =>
    Object.fromEntries(Object.entries(readSection(searchSection).indexes).map(([name, { boost }]) => [name, boost])),
  );
}

function siteSynonyms(): Synonyms {
  return derived("search.synonyms", () => compileSynonyms(synonymSets()));
}
