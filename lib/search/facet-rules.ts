import type { FacetValue, SearchRequest } from "./types";

// What counts become facet values, on the server and on a device alike.

const DAY = 86_400_000;
const MAX_VALUES = 20;
const PERIODS = [
  { name: "today", days: 0 },
  { name: "week", days: 7 },
  { name: "month", days: 30 },
  { name: "year", days: 365 },
] as const;

/** Lists of values, each with the number of matches that have it. */
export type CountedLists = [values: string[], count: number][];

/** When each period of the date facet begins, in milliseconds, the latest first. */
export function periodStarts(): number[] {
  const today = Math.floor(Date.now() / DAY) * DAY;
  return PERIODS.map(({ days }) => today - days * DAY);
}

export function periodValues(
  { from, to }: Pick<SearchRequest, "from" | "to">,
  starts: number[],
  counts: number[],
  labelOf: (period: (typeof PERIODS)[number]["name"]) => string,
): FacetValue[] {
  return PERIODS.flatMap(({ name }, at) => {
    const value = new Date(starts[at] ?? 0).toISOString().slice(0, 10);
    const [count, selected] = [counts[at] ?? 0, from === value && !to];
    return count > 0 || selected ? { value, label: labelOf(name), count, selected } : [];
  });
}

/** Offers the categories that hold a hit themselves. Each counts what lies below it too, as choosing it would. */
export function categoryValues(
  lists: CountedLists,
  tree: { lineage(id: string): string[]; label(id: string): string },
  chosen: string[],
): FacetValue[] {
  const offered = new Set(chosen);
  for (const [ids] of lists) for (const id of ids) offered.add(id);
  const above = (ids: string[]): string[] =>
    (ids.length === 1 ? tree.lineage(ids[0] as string) : ids.flatMap(tree.lineage)).filter((id) => offered.has(id));
  const counts = sumByValue(lists.map(([ids, count]) => [above(ids), count]));
  const readable = chosen.filter((id) => tree.lineage(id).length > 0);
  return leading(counts, readable).map((value) => ({ ...value, label: tree.label(value.value) }));
}

export function sumByValue(lists: CountedLists): Map<string, number> {
  const sums = new Map<string, number>();
  for (const [values, count] of lists)
    for (const value of values.length > 1 ? new Set(values) : values) sums.set(value, (sums.get(value) ?? 0) + count);
  return sums;
}

/** The most frequent values, and always the chosen ones, so that they can be taken back. */
export function leading(counts: Map<string, number>, chosen: string[] = []): FacetValue[] {
  return [...new Set([...counts.keys(), ...chosen])]
    .map((value) => ({ value, label: value, count: counts.get(value) ?? 0, selected: chosen.includes(value) }))
    .sort((a, b) => b.count - a.count || (a.value < b.value ? -1 : 1))
    .filter(({ selected }, at) => at < MAX_VALUES || selected);
}
