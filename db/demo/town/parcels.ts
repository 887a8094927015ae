import type { Polygon } from "geojson";
import { nth, type Random } from "@/db/demo/random";
import { type Block, BLOCKS, CIVIC_BUILDINGS, districtAt, LAND_USES, type LandUse, STREETS } from "./plan";
import { type Box, inset, middle, type PlanPoint, rectangle, spaced } from "./terrain";

export interface Parcel {
  number: string;
  address: string;
  street: string;
  district: string | null;
  land_use: LandUse;
  geometry: Polygon;
}

export interface Building {
  name: string | null;
  floors: number;
  built_in: number;
  geometry: Polygon;
}

export interface Lot {
  parcel: Parcel;
  building: Building;
  /** The middle of its street front, where requests about it are reported. */
  curb: PlanPoint;
}

const HALF_STREET = 10;
const FRONTAGE = { residential: 34, commercial: 30, industrial: 75, civic: 500 };
const FLOORS = { residential: [1, 2], commercial: [2, 4], industrial: [1, 2], civic: [2, 3] } as const;

export function buildLots(random: Random): Lot[] {
  const civicBlocks = BLOCKS.filter((block) => block.use === "v");
  return BLOCKS.flatMap((block, blockIndex) => {
    const use = LAND_USES[block.use];
    if (!use) return [];
    return divide(random, block, use).map(({ box, facesNorth }, lotIndex) => {
      const [x] = middle(box);
      const street = nth(STREETS, facesNorth ? block.row : block.row + 1);
      // Numbers rise eastward by a hundred a block. Even ones are on the south side of the street.
      const along = Math.floor(((x - block.west) / (block.east - block.west)) * 20);
      const house = (block.column + 1) * 100 + along * 2 + (facesNorth ? 0 : 1);
      return {
        curb: [x, street.at + (facesNorth ? -6 : 6)],
        parcel: {
          number: `${String(blockIndex + 1).padStart(3, "0")}-${String(lotIndex + 1).padStart(2, "0")}`,
          address: `${house} ${street.name}`,
          street: street.name,
          district: districtAt(middle(box)),
          land_use: use,
          geometry: rectangle(box),
        },
        building: {
          name: CIVIC_BUILDINGS[civicBlocks.indexOf(block)] ?? null,
          floors: random.whole(FLOORS[use][0], FLOORS[use][1]),
          built_in: Math.round(1885 + Math.hypot(...middle(box)) / 13 + random.between(0, 28)),
          geometry: rectangle(footprint(random, box, use, facesNorth)),
        },
      };
    });
  });
}

/** Two rows of lots back to back, or the whole block for a civic building. */
function divide(random: Random, block: Block, use: LandUse): { box: Box; facesNorth: boolean }[] {
  const land = inset(block, HALF_STREET);
  if (use === "civic") return [{ box: land, facesNorth: false }];
  const backFence = middle(land)[1] + random.between(-4, 4);
  return [true, false].flatMap((facesNorth) => {
    const fences = spaced(land.west, land.east, FRONTAGE[use] * random.between(0.9, 1.2)).map((x, index, all) =>
      index === 0 || index === all.length - 1 ? x : x + random.between(-3, 3),
    );
    const depth = facesNorth ? { south: backFence, north: land.north } : { south: land.south, north: backFence };
    return fences.slice(1).map((east, index) => ({ box: { ...depth, west: nth(fences, index), east }, facesNorth }));
  });
}

function footprint(random: Random, lot: Box, use: LandUse, facesNorth: boolean): Box {
  if (use === "civic") return inset(lot, 24);
  const home = use === "residential";
  const room = lot.east - lot.west;
  const width = home ? random.between(11, 17) : room - random.between(2, 7);
  const depth = home ? random.between(10, 16) : random.between(20, 31);
  const setback = home ? random.between(5, 10) : 2;
  const west = lot.west + (room - width) * random.between(0.3, 0.7);
  const south = facesNorth ? lot.north - setback - depth : lot.south + setback;
  return { west, east: west + width, south, north: south + depth };
}
