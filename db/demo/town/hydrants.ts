import type { Point } from "geojson";
import { DAY, isoDate } from "@/db/demo/calendar";
import type { Random } from "@/db/demo/random";
import { districtAt } from "./plan";
import { beside, type Stretch } from "./streets";
import { point } from "./terrain";

export interface Hydrant {
  code: string;
  status: "in_service" | "needs_repair" | "out_of_service";
  street: string;
  district: string | null;
  flow_gpm: number;
  installed_on: string;
  notes: string | null;
  geometry: Point;
}

export interface Inspection {
  hydrant_id: number;
  inspected_on: string;
  inspector: string;
  pressure_psi: number;
  result: "passed" | "failed";
  notes: string | null;
}

const INSPECTORS = ["Ruth Okafor", "Ben Halvorsen", "Ines Duarte"];
const FAULTS = [
  "Leaks at the bonnet under pressure.",
  "Barrel does not drain and may freeze.",
  "Operating nut is worn round.",
  "Struck by a vehicle; flange cracked.",
  "Pumper cap is seized.",
];
const REMARKS = ["Flushed until clear.", "Caps greased.", "Repainted.", "Cleared shrubs from the outlets."];

export function placeHydrants(random: Random, stretches: Stretch[]): Hydrant[] {
  return stretches
    .filter((stretch) => !stretch.bridge && random.chance(0.7))
    .map((stretch, index) => {
      const at = beside(stretch, random.between(0.12, 0.5), 7);
      const status = random.weighted({ in_service: 88, needs_repair: 8, out_of_service: 4 });
      return {
        code: `H-${1001 + index}`,
        status,
        street: stretch.street.name,
        district: districtAt(at),
        flow_gpm: 50 * random.whole(10, stretch.street.class === "residential" ? 24 : 36),
        installed_on: isoDate(Date.UTC(random.whole(1968, 2021), random.whole(3, 9), random.whole(1, 28))),
        notes: status === "in_service" ? null : random.pick(FAULTS),
        geometry: point(at),
      };
    });
}

/** One a year. A hydrant that is not in service failed its last. */
export function inspectHydrants(random: Random, hydrants: Hydrant[], now: number): Inspection[] {
  return hydrants.flatMap((hydrant, index) => {
    const latest = now - random.whole(5, 330) * DAY;
    return [1, 0].map((yearsAgo): Inspection => {
      const failed = yearsAgo === 0 && hydrant.status !== "in_service";
      return {
        hydrant_id: index + 1,
        inspected_on: isoDate(latest - yearsAgo * random.whole(350, 380) * DAY),
        inspector: random.pick(INSPECTORS),
        pressure_psi: failed ? random.whole(24, 55) : random.whole(52, 84),
        result: failed ? "failed" : "passed",
        notes: failed ? hydrant.notes : random.chance(0.4) ? random.pick(REMARKS) : null,
      };
    });
  });
}
