// What the server's scorer and a device's have to agree on. It runs in both, and so imports nothing.

/** What a longer word is worth beside the word that was typed. */
export const PREFIX_SHARE = 0.5;
/** The most that a synonym or another spelling is worth beside it. */
export const SYNONYM_SHARE = 0.9;
/** Far above any sum of BM25 scores that a query as short as a code or a name can reach. */
export const EXACT_WEIGHT = 1000;

export const MAX_CORRECTED_WORDS = 8;
const MAX_ALTERNATIVES = 3;

/** BM25's weight of a word that `holders` of the documents have. */
export function rarity(documents: number, holders: number): number {
  return Math.log(1 + (Math.max(0, documents - holders) + 0.5) / (holders + 0.5));
}

/** What an index's BM25 scores are multiplied by. A code or name that is spelt out comes first all the same. */
export function boostOf(index: string, boosts: Record<string, number> = {}): number {
  return Object.hasOwn(boosts, index) ? (boosts[index] as number) : 1;
}

/** What a misspelt word is replaced by: of the nearest terms that visible records have, those that most of them do. */
export function bestAlternatives(candidates: { term: string; distance: number; count: number }[]): string[] {
  const visible = candidates
    .filter(({ count }) => count > 0)
    .sort((a, b) => a.distance - b.distance || b.count - a.count);
  const closest = visible.filter(({ distance }) => distance === visible[0]?.distance);
  return closest.slice(0, MAX_ALTERNATIVES).map(({ term }) => term);
}
