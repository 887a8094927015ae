import type { Excerpt, Highlighter } from "@/lib/analysis/highlight";
import { tokenize } from "@/lib/analysis/tokenize";
import type { SearchHit } from "./types";

// How a record is shown as a hit, on the server and on a device alike.

export const MAX_TITLE_LENGTH = 500;
export const MAX_COLUMN_LENGTH = 300;
/** In how many of the first hits a correction's spelling is looked for. */
export const SPELLING_SAMPLES = 5;
const SPELLING_SAMPLE_LENGTH = 20_000;

export type HitExcerpt = Excerpt & Pick<SearchHit, "file">;

/** From the record's own texts, unless an attached file shows words of the query that they and the title do not. */
export function bestExcerpt(
  marker: Highlighter,
  heading: Excerpt,
  texts: string[],
  files: { id: string; name: string; text: string | null }[],
): HitExcerpt {
  const variety = (...excerpts: Excerpt[]): number =>
    new Set(excerpts.flatMap(({ text, highlights }) => highlights.map((at) => text.slice(...at).toLowerCase()))).size;
  let best: HitExcerpt = marker.snippet(texts.filter(Boolean).join(" · "));
  for (const { id, name, text } of files) {
    const excerpt = marker.snippet(`${name} · ${text ?? ""}`);
    const showsMore = variety(heading, excerpt) > variety(heading, best);
    if (showsMore || (best.text === "" && text)) best = { ...excerpt, file: { id, name } };
  }
  return best;
}

/** A term as the first of the texts that has it spells it: `contraseña` for `contrasena`, `QX-4410` for `qx4410`. */
export function spelledIn(term: string, texts: string[]): string {
  for (const text of texts) {
    const token = tokenize(text.slice(0, SPELLING_SAMPLE_LENGTH)).find((one) => one.term === term);
    const written = token && text.slice(token.start, token.end);
    if (written) return /\d/.test(written) ? written : written.toLowerCase();
  }
  return term;
}

/** The beginning of a query with each way to finish it. A possessive finds nothing that its noun does not. */
export function completedTexts(before: string, words: string[]): string[] {
  return [...new Set(words)].filter((word) => !/['’]s$/.test(word)).map((word) => (before + word).trimStart());
}

/** The query's text with each correction's term in its place. */
export function correctedText(
  text: string,
  corrections: { start: number; end: number; term: string }[],
  spell: (term: string) => string,
): string | null {
  if (corrections.length === 0) return null;
  return corrections
    .toSorted((a, b) => b.start - a.start)
    .reduce((result, { start, end, term }) => result.slice(0, start) + spell(term) + result.slice(end), text)
    .trim();
}
