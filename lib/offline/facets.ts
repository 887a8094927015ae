import type { Count, Facet, FacetValue, SearchRequest } from "@/lib/search/types";
import type { Traits } from "./collection";
import type { Member } from "./corpus";
import type { Scope } from "./scope";
import type { Scores } from "./scorer";

const DAY = 86_400_000;
const PERIODS = [
  ["today", 0],
  ["week", 7],
  ["month", 30],
  ["year", 365],
] as const;
const MOST_VALUES = 20;

/** One way to narrow a search, other than by date. */
interface Dimension extends Omit<Facet, "values"> {
  chosen: string[];
  valuesOf(traits: Traits): string[];
  /** Empty for a value that the user may not be told about. */
  labelOf(value: string, holder?: Traits): string;
}

/** The matches that share their traits. */
interface Tally {
  /** The dimensions whose choice they fail. */
  fails: Dimension[];
  searched: boolean;
  inPeriod: number;
  /** How many are no older than each of `PERIODS`, whatever period is chosen. */
  since: number[];
}

export interface Sifted {
  /** The numbers of the matches that pass every choice. */
  passing: number[];
  counts: Record<string, Count>;
  facets: Facet[];
}

/** Applies the choices among the facets to the matches, and counts them. */
export function sift(scope: Scope, request: SearchRequest, scores: Scores): Sifted {
  const dimensions = dimensionsOf(scope, request);
  const today = Math.floor(Date.now() / DAY) * DAY;
  const starts = PERIODS.map(([, days]) => today - days * DAY);
  const [from, until] = [
    request.from ? Date.parse(request.from) : -Infinity,
    request.to ? Date.parse(request.to) + DAY : Infinity,
  ];
  const period = request.from || request.to ? { from, until } : undefined;

  const tallies: [Traits, Tally][] = [];
  const passing: number[] = [];
  for (const member of scope.corpus.members) {
    const own = member.collection.traits.map((traits): Tally => {
      const isFailed = ({ chosen, valuesOf }: Dimension): boolean =>
        chosen.length > 0 && !valuesOf(traits).some((value) => chosen.includes(value));
      return {
        fails: dimensions.filter(isFailed),
        searched: scope.categoryOf(traits) !== undefined,
        inPeriod: 0,
        since: starts.map(() => 0),
      };
    });
    countMatches(member, scores, own, { starts, period }, passing);
    own.forEach((tally, at) => tallies.push([member.collection.traits[at] as Traits, tally]));
  }

  const searched = tallies.filter(([, tally]) => tally.searched);
  const facets = request.facets
    ? [...dimensions.map((one) => facetOf(one, searched)), periodFacet(scope, request, starts, searched)]
    : [];
  return { passing, counts: categoryCounts(scope, tallies), facets: facets.filter(({ values }) => values.length > 0) };
}

/** Adds each match to the tally of its traits, and to `passing` if it passes. */
function countMatches(
  { collection: { traitsOf, dates }, base }: Member,
  scores: Scores,
  tallies: Tally[],
  { starts, period }: { starts: number[]; period?: { from: number; until: number } },
  passing: number[],
): void {
  for (let at = 0; at < dates.length; at++) {
    if (!scores[base + at]) continue;
    const tally = tallies[traitsOf[at] as number] as Tally;
    const date = dates[at] as number;
    for (let step = starts.length - 1; step >= 0 && date >= (starts[step] as number); step--)
      (tally.since[step] as number)++;
    if (period && !(date >= period.from && date < period.until)) continue;
    tally.inPeriod++;
    if (tally.searched && tally.fails.length === 0) passing.push(base + at);
  }
}

function dimensionsOf({ profile, searched }: Scope, request: SearchRequest): Dimension[] {
  const { catalog, facetLabels, indexes, options } = profile;
  const named = (parameter: "entity" | "category"): Pick<Dimension, "parameter" | "name" | "label" | "chosen"> => ({
    parameter,
    name: parameter,
    label: facetLabels[parameter],
    chosen: request[parameter] ?? [],
  });
  // A filter of a category that is not searched still has to hold.
  const filters = [...searched, ...options.categories].flatMap(({ index, filters: own }) =>
    own.map((filter) => ({ ...filter, index })),
  );
  const filterDimension = (name: string): Dimension => {
    const own = filters.filter(({ field }) => field === name);
    const fields = indexes
      .filter((index) => own.some((filter) => filter.index === index.name))
      .flatMap((index) => index.fields);
    const choices = fields.flatMap((field) => (field.name === name && field.options) || []);
    const isOwn = (value: string): boolean => value.startsWith(`${name}:`);
    return {
      parameter: "filter",
      name,
      label: own[0]?.label ?? name,
      chosen: request.filter?.filter(isOwn) ?? [],
      valuesOf: (traits) => traits.filters.filter(isOwn),
      labelOf: (written, holder) =>
        holder?.labels?.[name] ??
        choices.find(({ value }) => `${name}:${value}` === written)?.label ??
        written.slice(name.length + 1),
    };
  };
  return [
    {
      ...named("entity"),
      valuesOf: ({ entity }) => [entity],
      labelOf: (name) => indexes.find(({ entity }) => entity === name)?.label ?? name,
    },
    {
      ...named("category"),
      valuesOf: ({ categories }) => categories.flatMap((id) => catalog[id]?.lineage ?? []),
      labelOf: (id) => catalog[id]?.label ?? facetLabels.category,
    },
    ...[...new Set(filters.map(({ field }) => field))].map(filterDimension),
  ];
}

/** Counted with every other choice applied, but not its own. */
function facetOf(dimension: Dimension, tallies: [Traits, Tally][]): Facet {
  const { parameter, name, label, chosen } = dimension;
  const counted = tallies.filter(
    ([, { fails, inPeriod }]) => inPeriod > 0 && fails.every((failed) => failed === dimension),
  );
  // Of the catalog, only categories that hold a hit themselves are offered.
  const holders = new Set([
    ...chosen,
    ...counted.flatMap(([traits]) => (parameter === "category" ? traits.categories : [])),
  ]);
  const examples = new Map<string, Traits>();
  const counts = new Map(chosen.map((value) => [value, 0]));
  for (const [traits, { inPeriod }] of counted) {
    for (const value of new Set(dimension.valuesOf(traits))) {
      examples.set(value, traits);
      if (parameter !== "category" || holders.has(value)) counts.set(value, (counts.get(value) ?? 0) + inPeriod);
    }
  }
  const values = [...counts]
    .sort(([a, first], [b, second]) => second - first || (a < b ? -1 : 1))
    .filter(([value], at) => at < MOST_VALUES || chosen.includes(value))
    .map(([value, count]) => ({
      value,
      label: dimension.labelOf(value, examples.get(value)),
      count,
      selected: chosen.includes(value),
    }));
  return { parameter, name, label, values: values.filter((value) => value.label !== "") };
}

function periodFacet(
  { profile: { facetLabels } }: Scope,
  request: SearchRequest,
  starts: number[],
  tallies: [Traits, Tally][],
): Facet {
  const values = PERIODS.map(([name], period): FacetValue => {
    const value = new Date(starts[period] as number).toISOString().slice(0, 10);
    const count = tallies.reduce(
      (sum, [, { fails, since }]) => sum + (fails.length === 0 ? (since[period] as number) : 0),
      0,
    );
    return { value, label: facetLabels[name], count, selected: request.from === value && !request.to };
  });
  return {
    parameter: "from",
    name: "from",
    label: facetLabels.from,
    values: values.filter(({ count, selected }) => count > 0 || selected),
  };
}

/** Only of the search categories whose index is on the device. */
function categoryCounts({ profile, corpus }: Scope, tallies: [Traits, Tally][]): Record<string, Count> {
  const held = profile.options.categories.filter(({ index }) =>
    corpus.members.some(({ collection }) => collection.index === index),
  );
  const passing = tallies.filter(([, { fails }]) => fails.length === 0);
  const count = (name: string): number =>
    passing.reduce((sum, [traits, { inPeriod }]) => sum + (traits.in.includes(name) ? inPeriod : 0), 0);
  return Object.fromEntries(held.map(({ name }) => [name, { count: count(name), exact: true }]));
}
