import type { LineString } from "geojson";
import { nth, type Random } from "@/db/demo/random";
import { AVENUES, type GridLine, PARKS, type StreetClass, STREETS, useAt } from "./plan";
import { line, type PlanPoint, spaced } from "./terrain";

/** A street from one crossing to the next. */
export interface Stretch {
  street: GridLine;
  from: PlanPoint;
  to: PlanPoint;
  bridge: boolean;
}

export interface Street {
  name: string;
  class: StreetClass;
  bridge: boolean;
  surface: string;
  speed_limit: number | null;
  paved_in: number;
  geometry: LineString;
}

const SPEED_LIMITS = { arterial: 35, collector: 30, residential: 25, path: null };
const TOWN_EDGE = { x: 1500, y: 1100 };

/** The grid's edges that border a block. Main roads run on through open country and over the river. */
export function layStretches(): Stretch[] {
  const eastward = STREETS.flatMap((street, row) =>
    AVENUES.slice(1).flatMap((avenue, column): Stretch[] => {
      if (street.class !== "arterial" && !separates(useAt(column, row - 1), useAt(column, row))) return [];
      return [{ street, from: [nth(AVENUES, column).at, street.at], to: [avenue.at, street.at], bridge: false }];
    }),
  );
  const northward = AVENUES.flatMap((street, column) =>
    STREETS.slice(1).flatMap((cross, row): Stretch[] => {
      const bridge = useAt(0, row) === "~";
      const mainRoad = street.class === "arterial" || (bridge && street.class === "collector");
      if (!mainRoad && !separates(useAt(column - 1, row), useAt(column, row))) return [];
      return [{ street, from: [street.at, cross.at], to: [street.at, nth(STREETS, row).at], bridge }];
    }),
  );
  return [...eastward, ...northward];
}

export function buildStreets(random: Random, stretches: Stretch[]): Street[] {
  const roads = joinRuns([...stretches, ...roadsOutOfTown()]).map(({ street, from, to, bridge }) => ({
    name: bridge ? `${street.name} Bridge` : street.name,
    class: street.class,
    bridge,
    surface: bridge ? "concrete" : street.name === "Market Street" ? "brick" : "asphalt",
    speed_limit: SPEED_LIMITS[street.class],
    paved_in: random.whole(1998, 2024),
    geometry: line([from, to]),
  }));
  const towpath = spaced(-1400, 1400, 25).map((x): PlanPoint => [x, -58 + 6 * Math.sin(x / 60)]);
  const footbridge: PlanPoint[] = [
    [-330, -85],
    [-330, 85],
  ];
  return [...roads, footpath("Alder Towpath", towpath), { ...footpath("Chapel Footbridge", footbridge), bridge: true }];
}

export function footpath(name: string, points: PlanPoint[]): Street {
  const geometry = line(points);
  return { name, class: "path", bridge: false, surface: "gravel", speed_limit: null, paved_in: 2019, geometry };
}

/** A place along a stretch, `aside` metres to its left. */
export function beside({ from, to }: Stretch, share: number, aside: number): PlanPoint {
  const [east, north] = [to[0] - from[0], to[1] - from[1]];
  const scale = aside / Math.hypot(east, north);
  return [from[0] + east * share - north * scale, from[1] + north * share + east * scale];
}

function separates(one: string, other: string): boolean {
  if (one === other && one in PARKS) return false;
  return [one, other].some((use) => use !== "." && use !== "~");
}

function roadsOutOfTown(): Stretch[] {
  const arterials = (lines: GridLine[]): GridLine[] => lines.filter((road) => road.class === "arterial");
  const road = (street: GridLine, from: PlanPoint, to: PlanPoint): Stretch => ({ street, from, to, bridge: false });
  return [
    ...arterials(STREETS).flatMap((street) => [
      road(street, [-TOWN_EDGE.x, street.at], [nth(AVENUES, 0).at, street.at]),
      road(street, [nth(AVENUES, -1).at, street.at], [TOWN_EDGE.x, street.at]),
    ]),
    ...arterials(AVENUES).flatMap((avenue) => [
      road(avenue, [avenue.at, -TOWN_EDGE.y], [avenue.at, nth(STREETS, -1).at]),
      road(avenue, [avenue.at, nth(STREETS, 0).at], [avenue.at, TOWN_EDGE.y]),
    ]),
  ];
}

/** Stretches of one street that follow each other become one line, which is long enough to carry its name. */
function joinRuns(stretches: Stretch[]): Stretch[] {
  const ordered = stretches.toSorted(
    (a, b) => a.street.name.localeCompare(b.street.name, "en") || a.from[0] - b.from[0] || a.from[1] - b.from[1],
  );
  const runs: Stretch[] = [];
  for (const stretch of ordered) {
    const last = runs.at(-1);
    const continues = last?.street === stretch.street && last.to.join() === stretch.from.join();
    if (continues && last.bridge === stretch.bridge) last.to = stretch.to;
    else runs.push({ ...stretch });
  }
  return runs;
}
