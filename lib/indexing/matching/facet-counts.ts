import type { Attribute } from "@/lib/indexing/segments/segment";
import { type Gate, PASSES, type Standing } from "./gate";
import { type Lane, type Matches, narrow } from "./lane";
import type { FacetCounts, MatchRequest } from "./request";
import { countedStanding } from "./visible-counts";

interface Counted {
  matches: Matches[];
  standing: Standing;
}

/** Each facet is counted without its own choice, so that its other values stay on offer. */
export async function countFacets(
  { facets, choices, period }: MatchRequest,
  gate: Gate,
  all: Matches[],
  chosen: Counted,
): Promise<FacetCounts | undefined> {
  if (!facets) return undefined;
  const recount = async (...narrowing: [typeof choices, typeof period]): Promise<Counted> => {
    const matches = gate.lanes.map((lane, at) => narrow(lane, all[at] as Matches, ...narrowing));
    return { matches, standing: await countedStanding(gate, matches) };
  };
  const attributes: FacetCounts["attributes"] = new Map();
  for (const attribute of facets.attributes) {
    const others = choices.filter((choice) => choice.attribute !== attribute);
    const counted = others.length < choices.length ? await recount(others, period) : chosen;
    attributes.set(attribute, countByAttribute(gate.lanes, counted, attribute));
  }
  return {
    attributes,
    since: countSince(gate.lanes, period ? await recount(choices, undefined) : chosen, facets.since),
  };
}

function countByAttribute(lanes: Lane[], { matches, standing }: Counted, name: string): [string[], number][] {
  const found = new Map<string | undefined, [string[], number]>();
  for (const [index, { segment }] of lanes.entries()) {
    const [{ documents }, verdicts] = [matches[index] as Matches, standing.verdicts[index] as Uint8Array];
    const attribute = segment.attributes.get(name);
    if (!attribute || documents.length === 0) continue;
    const { lists } = attribute;
    const counts = lists.length === 1 ? [standing.totals[index] ?? 0] : countCodes(attribute, documents, verdicts);
    for (let code = 0; code < lists.length; code++) {
      const [list, count] = [lists[code] as string[], counts[code] as number];
      if (count === 0) continue;
      const key = list.length > 1 ? list.join("\0") : list[0];
      const known = found.get(key);
      if (known) known[1] += count;
      else found.set(key, [list, count]);
    }
  }
  return [...found.values()];
}

function countCodes({ lists, codes }: Attribute, documents: Int32Array, verdicts: Uint8Array): Int32Array {
  const counts = new Int32Array(lists.length);
  for (let at = 0; at < documents.length; at++) {
    const code = codes[documents[at] as number] as number;
    counts[code] = (counts[code] as number) + ((verdicts[at] as number) & PASSES);
  }
  return counts;
}

function countSince(lanes: Lane[], { matches, standing }: Counted, moments: number[]): number[] {
  return moments.map((moment) => {
    let count = 0;
    for (const [index, { segment }] of lanes.entries()) {
      const [{ documents }, verdicts] = [matches[index] as Matches, standing.verdicts[index] as Uint8Array];
      const { earliest, latest } = segment.dateSpan();
      if (earliest >= moment) count += standing.totals[index] ?? 0;
      else if (latest >= moment) count += countDates(segment.dates, documents, verdicts, moment);
    }
    return count;
  });
}

function countDates(dates: Float64Array, documents: Int32Array, verdicts: Uint8Array, since: number): number {
  let count = 0;
  for (let at = 0; at < documents.length; at++) {
    count += +((dates[documents[at] as number] as number) >= since) & (verdicts[at] as number);
  }
  return count;
}
