import { titleOf } from "@/lib/bundles/record-text";
import type { SearchSort } from "@/lib/search/types";
import type { Corpus } from "./corpus";

const NO_DATE = -Number.MAX_VALUE;
const byTitle = new Intl.Collator("en", { numeric: true, sensitivity: "base", ignorePunctuation: false });

/** The first `count` of the matches. Ties go to the newer record. */
export function firstInOrder(
  corpus: Corpus,
  matches: number[],
  scores: Float32Array,
  sort: SearchSort,
  count: number,
): number[] {
  const dates = new Float64Array(corpus.size);
  for (const { collection, base } of corpus.members) dates.set(collection.dates, base);
  const newerFirst = (a: number, b: number): number => (dates[b] || 0) - (dates[a] || 0) || a - b;

  if (sort === "title") {
    const titled = matches.map((match) => {
      const { collection, record } = corpus.at(match);
      return { match, title: titleOf(collection.layout, record).replace(/^[^\p{L}\p{N}]+/u, "") };
    });
    const best = smallest(titled, count, (a, b) => byTitle.compare(a.title, b.title) || newerFirst(a.match, b.match));
    return best.map(({ match }) => match);
  }
  if (sort === "relevance")
    return smallest(matches, count, (a, b) => (scores[b] as number) - (scores[a] as number) || newerFirst(a, b));
  const key = (match: number): number => {
    const date = dates[match] as number;
    return Number.isNaN(date) ? NO_DATE : sort === "newest" ? date : -date;
  };
  return smallest(matches, count, (a, b) => key(b) - key(a) || newerFirst(a, b));
}

/** Most items are compared just once, with the last of the best so far. */
function smallest<T>(items: T[], count: number, compare: (a: T, b: T) => number): T[] {
  let best: T[] = [];
  let last: T | undefined;
  for (const item of items) {
    if (last !== undefined && compare(item, last) > 0) continue;
    if (best.push(item) > 4 * count) last = (best = best.sort(compare).slice(0, count)).at(-1);
  }
  return best.sort(compare).slice(0, count);
}
