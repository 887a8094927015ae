import type { Point, Polygon } from "geojson";
import { nth, type Random } from "@/db/demo/random";
import { BLOCKS, districtAt, DISTRICTS, PARKS } from "./plan";
import { beside, footpath, type Street, type Stretch } from "./streets";
import { blob, type Box, inset, middle, type PlanPoint, point, polygon, rectangle, spaced } from "./terrain";

export interface Tree {
  species: string;
  condition: "good" | "fair" | "poor";
  height_m: number;
  planted_in: number;
  place: string;
  district: string | null;
  geometry: Point;
}

export interface Landscape {
  districts: { name: string; geometry: Polygon }[];
  water: { name: string; kind: "river" | "pond"; geometry: Polygon }[];
  parks: { name: string; kind: string; hours: string; geometry: Polygon }[];
  paths: Street[];
  trees: Tree[];
}

const SPECIES = ["Bur oak", "Sugar maple", "Linden", "Honey locust", "Hackberry", "Ginkgo", "River birch", "Green ash"];

export const PARK_GROUNDS = Object.entries(PARKS).map(([digit, park]) => {
  const blocks = BLOCKS.filter((block) => block.use === digit);
  const [first, last] = [nth(blocks, 0), nth(blocks, -1)];
  return { ...park, box: inset({ west: first.west, north: first.north, east: last.east, south: last.south }, 10) };
});

export function buildLandscape(random: Random, stretches: Stretch[]): Landscape {
  const ponds = PARK_GROUNDS.flatMap(({ pond, box }, index) =>
    pond ? [{ name: pond, kind: "pond" as const, geometry: polygon(blob(pondBox(box), index)) }] : [],
  );
  return {
    districts: DISTRICTS.map((district) => ({ name: district.name, geometry: rectangle(district) })),
    water: [{ name: "Alder River", kind: "river", geometry: river() }, ...ponds],
    parks: PARK_GROUNDS.map(({ name, kind, hours, box }) => ({ name, kind, hours, geometry: rectangle(box) })),
    paths: PARK_GROUNDS.filter(({ box }) => box.north - box.south > 150).map(({ name, box }, index) => {
      const loop = blob(inset(box, 4), index + 2);
      return footpath(`${name} Loop`, [...loop, nth(loop, 0)]);
    }),
    trees: [...streetTrees(random, stretches), ...parkTrees(random)],
  };
}

/** Somewhere in the park that is not in its pond. */
export function spotInPark(random: Random, park: { box: Box; pond?: string }): PlanPoint {
  const lawn = inset(park.box, 5);
  const [x, y] = [random.between(lawn.west, lawn.east), random.between(lawn.south, lawn.north)];
  const pond = pondBox(park.box);
  const wet = park.pond && x > pond.west && x < pond.east && y > pond.south && y < pond.north;
  return wet ? spotInPark(random, park) : [x, y];
}

function pondBox(park: Box): Box {
  const [x, y] = middle(park);
  return { west: x - 80, east: x + 55, south: y - 42, north: y + 42 };
}

function river(): Polygon {
  const course = spaced(-1550, 1550, 25);
  const northBank = course.map((x): PlanPoint => [x, 34 + 10 * Math.sin(x / 190) + 4 * Math.sin(x / 53)]);
  const southBank = course.map((x): PlanPoint => [x, -28 + 9 * Math.sin(x / 150 + 2) + 3 * Math.sin(x / 67)]);
  return polygon([...southBank, ...northBank.reverse()]);
}

function streetTrees(random: Random, stretches: Stretch[]): Tree[] {
  return stretches
    .filter(({ street, bridge }) => !bridge && random.chance(street.class === "residential" ? 0.1 : 0.45))
    .flatMap((stretch) => {
      const species = random.pick(SPECIES);
      return [0.2, 0.4, 0.6, 0.8].map((share) =>
        tree(random, species, stretch.street.name, beside(stretch, share, -8)),
      );
    });
}

function parkTrees(random: Random): Tree[] {
  return PARK_GROUNDS.flatMap((park) =>
    Array.from({ length: park.kind === "woodland" ? 90 : park.pond ? 40 : 16 }, () =>
      tree(random, random.pick(SPECIES), park.name, spotInPark(random, park)),
    ),
  );
}

function tree(random: Random, species: string, place: string, at: PlanPoint): Tree {
  const planted = random.whole(1950, 2023);
  return {
    species,
    condition: random.weighted({ good: 14, fair: 5, poor: species === "Green ash" ? 12 : 1 }),
    height_m: Math.round(30 + (2024 - planted) * random.between(2, 3)) / 10,
    planted_in: planted,
    place,
    district: districtAt(at),
    geometry: point(at),
  };
}
