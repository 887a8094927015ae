import { fold } from "@/lib/analysis/fold";
import type { SourceRecord } from "./types";

const MOST_WORDS = 12;

/** What a record is searched in. The server's cache and the browser's match alike: every word, anywhere. */
export function searchableText({ id, values }: SourceRecord): string {
  return [id, ...Object.values(values)].map((value) => plain(value ?? "").replaceAll(" ", "")).join(" ");
}

export function queryWords(text: string): string[] {
  return plain(text).split(" ").filter(Boolean).slice(0, MOST_WORDS);
}

/** Without case, accents and punctuation, so that a phone number or code is found however it is written. */
function plain(text: string): string {
  return fold(text).replace(/[^\p{L}\p{N}]+/gu, " ");
}
