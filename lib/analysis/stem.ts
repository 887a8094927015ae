import { stemmer as dutch } from "@orama/stemmers/dutch";
import { stemmer as french } from "@orama/stemmers/french";
import { stemmer as german } from "@orama/stemmers/german";
import { stemmer as italian } from "@orama/stemmers/italian";
import { stemmer as portuguese } from "@orama/stemmers/portuguese";
import { stemmer as spanish } from "@orama/stemmers/spanish";
import { stem as english } from "porter2";

// Words are folded first, so that accents never matter. The Snowball rules expect accents on a few endings,
// which are put back here.
const STEMMERS = new Map<string, (word: string) => string>([
  ["en", english],
  ["de", (word) => german(word.replace(/([ao]|(?<![aeq])u)e/g, "$1"))],
  ["es", (word) => spanish(word.replace(/([au])cion$/, "$1ción").replace(/logia(s?)$/, "logía$1"))],
  ["fr", (word) => french(word.replace(/ee(s?)$/, "ée$1").replace(/iere(s?)$/, "ière$1")).replace(/(?<=...)i$/, "")],
  ["it", italian],
  ["nl", dutch],
  ["pt", (word) => portuguese(word.replace(/c(ao|oes)$/, "ção"))],
]);

export const STEMMED_LANGUAGES: readonly string[] = [...STEMMERS.keys()];

const LANGUAGE_NAMES = new Map(
  Object.entries({
    en: "english eng enu",
    de: "german deutsch deu ger",
    es: "spanish español espanol spa esn",
    fr: "french français francais fra fre",
    it: "italian italiano ita",
    nl: "dutch nederlands nld",
    pt: "portuguese português por",
  }).flatMap(([code, names]) => names.split(" ").map((name) => [name, code] as const)),
);

const STEMMABLE = /^[a-z]{3,40}$/;

/** The stem of a folded term. Codes, and words of a language without a stemmer, stay as they are. */
export function stem(term: string, language: string): string {
  const stemmer = STEMMERS.get(language);
  return stemmer && STEMMABLE.test(term) ? stemmer(term) : term;
}

/** `de` for `de-AT`, `DE`, `German` or `Deutsch`; the fallback for anything that names no language. */
export function languageOf(value: unknown, fallback: string): string {
  const name = typeof value === "string" ? (value.toLowerCase().split(/[-_(]/)[0]?.trim() ?? "") : "";
  return LANGUAGE_NAMES.get(name) ?? (/^[a-z]{2,3}$/.test(name) ? name : fallback);
}
