import { nth } from "@/db/demo/random";
import type { Box, PlanPoint } from "./terrain";

export type StreetClass = "arterial" | "collector" | "residential" | "path";
export type LandUse = "residential" | "commercial" | "civic" | "industrial";

export interface GridLine {
  name: string;
  /** Metres east of the center for an avenue, north of the river for a street. */
  at: number;
  class: StreetClass;
}

export interface Block extends Box {
  /** Its letter in BLOCK_PLAN. */
  use: string;
  column: number;
  row: number;
}

const gridLine = (name: string, at: number, kind: StreetClass = "residential"): GridLine => ({ name, at, class: kind });

/** From west to east. Those that are not residential cross the river. */
export const AVENUES = [
  gridLine("Quarry Lane", -1190),
  gridLine("Heron Avenue", -1010),
  gridLine("Mill Road", -840, "collector"),
  gridLine("Larch Avenue", -660),
  gridLine("Cooper Avenue", -490),
  gridLine("Chapel Avenue", -330),
  gridLine("Linden Avenue", -180),
  gridLine("Main Street", -30, "arterial"),
  gridLine("Exchange Avenue", 120),
  gridLine("Foundry Avenue", 280),
  gridLine("Juniper Avenue", 450),
  gridLine("Ferry Road", 630, "collector"),
  gridLine("Hawthorn Drive", 810),
  gridLine("Kestrel Drive", 990),
  gridLine("Beacon Lane", 1160),
];

/** From north to south. */
export const STREETS = [
  gridLine("Ridge Way", 850),
  gridLine("Orchard Street", 740),
  gridLine("Maple Street", 630, "collector"),
  gridLine("School Street", 520),
  gridLine("Elm Street", 410),
  gridLine("Wren Boulevard", 300, "arterial"),
  gridLine("Market Street", 190),
  gridLine("North Quay", 85, "collector"),
  gridLine("Riverside Drive", -85, "collector"),
  gridLine("Tanner Street", -195),
  gridLine("Willow Street", -305),
  gridLine("Station Road", -415, "arterial"),
  gridLine("Clover Street", -525),
  gridLine("Barley Street", -635),
  gridLine("Meadow Way", -745),
];

// One letter a block: r homes, c shops, v civic, i industry, ~ the river, a digit a park, a dot open country.
const BLOCK_PLAN = [
  ".....rr...rrr.",
  "...rrrrrrrr22r",
  "..r11rrrrrr22r",
  ".rr11rvrrrrrrr",
  "rrrrrrccrrrvr.",
  "rrrrrcv3ccrrr.",
  ".rrrccccccrr..",
  "~~~~~~~~~~~~~~",
  ".r44rrccriiii.",
  "rrrrrrrrrriii.",
  "rrrvrrcvrrri..",
  "rrrrrrrr55r...",
  ".rr6rrrr55....",
  "..rrr.rr......",
];

export const LAND_USES: Record<string, LandUse> = { r: "residential", c: "commercial", v: "civic", i: "industrial" };

/** In the order of the plan's `v` blocks. */
export const CIVIC_BUILDINGS = [
  "Wrenford Elementary School",
  "Hillcrest Clinic",
  "Town Hall",
  "Public Library",
  "Fire Station",
];

export const PARKS: Record<string, { name: string; kind: string; hours: string; pond?: string }> = {
  1: { name: "Founders Park", kind: "park", hours: "6:00 to 22:00", pond: "Heron Pond" },
  2: { name: "Beacon Hill Woods", kind: "woodland", hours: "Dawn to dusk" },
  3: { name: "Market Square", kind: "square", hours: "Always open" },
  4: { name: "Mill Green", kind: "park", hours: "6:00 to 22:00" },
  5: { name: "Clover Fields", kind: "sports", hours: "7:00 to 21:00", pond: "Clover Pond" },
  6: { name: "Barley Playground", kind: "playground", hours: "8:00 to 20:00" },
};

export const DISTRICTS: (Box & { name: string })[] = [
  { name: "Westfield", west: -1260, south: 0, east: -330, north: 920 },
  { name: "Old Town", west: -330, south: 0, east: 450, north: 920 },
  { name: "Beacon Hill", west: 450, south: 0, east: 1230, north: 920 },
  { name: "Mill Meadows", west: -1260, south: -820, east: -330, north: 0 },
  { name: "Southbank", west: -330, south: -820, east: 280, north: 0 },
  { name: "Foundry Quarter", west: 280, south: -820, east: 1230, north: 0 },
];

export const BLOCKS: Block[] = BLOCK_PLAN.flatMap((letters, row) =>
  [...letters].map((use, column) => ({
    use,
    column,
    row,
    west: nth(AVENUES, column).at,
    east: nth(AVENUES, column + 1).at,
    north: nth(STREETS, row).at,
    south: nth(STREETS, row + 1).at,
  })),
);

export function useAt(column: number, row: number): string {
  return BLOCK_PLAN[row]?.[column] ?? ".";
}

export function districtAt([x, y]: PlanPoint): string | null {
  return DISTRICTS.find((box) => x >= box.west && x < box.east && y >= box.south && y < box.north)?.name ?? null;
}
