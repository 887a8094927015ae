import type { Geometry } from "geojson";
import { invalid } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";
import { withoutHeights } from "./heights";
import { joinParts } from "./parts";
import { readGeoJson } from "./read-geojson";
import { assertValid } from "./validity";

/** GeoJSON from outside as a valid, flat shape to search with. */
export async function readShape(given: unknown): Promise<Geometry> {
  const read = readGeoJson(given);
  const shape = read.problem === undefined ? joinParts(withoutHeights(read.parts)) : null;
  if (!shape) throw invalid({ geometry: read.problem ?? msg("geometry.notGeoJson") });
  await assertValid([shape]);
  return shape;
}
