import {
  categoryValues,
  type CountedLists,
  leading,
  periodStarts,
  periodValues,
  sumByValue,
} from "@/lib/search/facet-rules";
import type { Count, Facet, FacetValue, SearchRequest } from "@/lib/search/types";
import type { Traits } from "./collection";
import type { Member } from "./corpus";
import type { Scope } from "./scope";

const DAY = 86_400_000;

/** One way to narrow a search, other than by date. */
interface Dimension extends Omit<Facet, "values"> {
  chosen: string[];
  /** What a choice is compared with. */
  valuesOf(traits: Traits): string[];
  /** The facet's values, given the traits of the matches that count for it. */
  present(counted: [Traits, number][]): FacetValue[];
}

/** The matches that share their traits. */
interface Tally {
  /** The dimensions whose choice they fail. */
  fails: Dimension[];
  searched: boolean;
  inPeriod: number;
  /** How many are no older than the start of each period, whatever period is chosen. */
  since: number[];
}

export interface Sifted {
  /** The numbers of the matches that pass every choice. */
  passing: number[];
  counts: Record<string, Count>;
  facets: Facet[];
}

/** Applies the choices among the facets to the records that have a score, and counts them. */
export function sift(scope: Scope, request: SearchRequest, scores: Float32Array): Sifted {
  const dimensions = dimensionsOf(scope, request);
  const starts = periodStarts();
  const [from, until] = [
    request.from ? Date.parse(request.from) : -Infinity,
    request.to ? Date.parse(request.to) + DAY : Infinity,
  ];
  const period = request.from || request.to ? { from, until } : undefined;

  const choices = dimensions.filter(({ chosen }) => chosen.length > 0);
  const newTally = (traits: Traits): Tally => ({
    fails: choices.filter(({ chosen, valuesOf }) => !valuesOf(traits).some((value) => chosen.includes(value))),
    searched: scope.categoryOf(traits) !== undefined,
    inPeriod: 0,
    since: starts.map(() => 0),
  });

  const tallies: [Traits, Tally][] = [];
  const passing: number[] = [];
  for (const member of scope.corpus.members) {
    const own = member.collection.traits.map(newTally);
    countMatches(member, scores, own, { starts, period }, passing);
    own.forEach((tally, at) => {
      if (tally.inPeriod > 0 || tally.since.at(-1)) tallies.push([member.collection.traits[at] as Traits, tally]);
    });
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
  scores: Float32Array,
  tallies: Tally[],
  { starts, period }: { starts: number[]; period?: { from: number; until: number } },
  passing: number[],
): void {
  for (let at = 0; at < dates.length; at++) {
    if (scores[base + at] === 0) continue;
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
    const chosen = request.filter?.filter(isOwn) ?? [];
    const valuesOf = (traits: Traits): string[] => traits.filters.filter(isOwn);
    // An empty label hides a record that the user may not be told about.
    const labelOf = (written: string, counted: [Traits, number][]): string =>
      counted.find(([traits]) => traits.filters.includes(written))?.[0].labels?.[name] ??
      choices.find(({ value }) => `${name}:${value}` === written)?.label ??
      written.slice(name.length + 1);
    return {
      parameter: "filter",
      name,
      label: own[0]?.label ?? name,
      chosen,
      valuesOf,
      present: (counted) =>
        leading(sumByValue(listsOf(counted, valuesOf)), chosen)
          .map((one) => ({ ...one, label: labelOf(one.value, counted) }))
          .filter(({ label }) => label !== ""),
    };
  };
  const tree = {
    lineage: (id: string) => catalog[id]?.lineage ?? [],
    label: (id: string) => catalog[id]?.label ?? facetLabels.category,
  };
  const entityOf = ({ entity }: Traits): string[] => [entity];
  return [
    {
      ...named("entity"),
      valuesOf: entityOf,
      present: (counted) =>
        leading(sumByValue(listsOf(counted, entityOf)), request.entity).map((one) => ({
          ...one,
          label: indexes.find(({ entity }) => entity === one.value)?.label ?? one.value,
        })),
    },
    {
      ...named("category"),
      valuesOf: ({ categories }) => categories.flatMap(tree.lineage),
      present: (counted) =>
        categoryValues(
          listsOf(counted, ({ categories }) => categories),
          tree,
          request.category ?? [],
        ),
    },
    ...[...new Set(filters.map(({ field }) => field))].map(filterDimension),
  ];
}

function listsOf(counted: [Traits, number][], valuesOf: (traits: Traits) => string[]): CountedLists {
  return counted.map(([traits, count]) => [valuesOf(traits), count]);
}

/** Counted with every other choice applied, but not its own. */
function facetOf(dimension: Dimension, tallies: [Traits, Tally][]): Facet {
  const { parameter, name, label } = dimension;
  const counted = tallies
    .filter(([, { fails, inPeriod }]) => inPeriod > 0 && fails.every((failed) => failed === dimension))
    .map(([traits, { inPeriod }]): [Traits, number] => [traits, inPeriod]);
  return { parameter, name, label, values: dimension.present(counted) };
}

function periodFacet({ profile }: Scope, request: SearchRequest, starts: number[], tallies: [Traits, Tally][]): Facet {
  const passing = tallies.filter(([, { fails }]) => fails.length === 0);
  const counts = starts.map((_, period) => passing.reduce((sum, [, { since }]) => sum + (since[period] as number), 0));
  const values = periodValues(request, starts, counts, (period) => profile.facetLabels[period]);
  return { parameter: "from", name: "from", label: profile.facetLabels.from, values };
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
