import { geoJSONToWkt } from "betterknown";
import { sql } from "drizzle-orm";
import type { Geometry } from "geojson";
import { query } from "@/db/client";
import { array } from "@/db/sql";
import { invalid } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";

/** By the reason that GEOS gives. */
const FAULTS: [RegExp, string][] = [
  [/self-intersection/i, "crossing"],
  [/hole lies outside|holes are nested/i, "hole"],
  [/nested shells|duplicate rings/i, "overlap"],
  [/too few points/i, "collapsed"],
  [/interior is disconnected/i, "split"],
];

/** Refuses the first geometry that is not valid. `details.location` says where its fault is. */
export async function assertValid(geometries: (Geometry | null | undefined)[]): Promise<void> {
  const texts = geometries.map((each) => (each && !each.type.endsWith("Point") ? geoJSONToWkt(each) : null));
  if (texts.every((text) => text === null)) return;
  const [fault] = await query<{ position: number; reason: string; x: number; y: number }>(sql`
    SELECT n::int - 1 AS position, reason, ST_X(location) AS x, ST_Y(location) AS y
    FROM unnest(${array(texts)}) WITH ORDINALITY given(text, n), ST_IsValidDetail(ST_GeomFromText(given.text))
    WHERE NOT valid ORDER BY n LIMIT 1`);
  if (!fault) return;
  const { position, reason, x, y } = fault;
  const key = FAULTS.find(([pattern]) => pattern.test(reason))?.[1] ?? "other";
  const place = `${y.toFixed(6)}, ${x.toFixed(6)}`;
  throw invalid({ geometry: msg(`geometry.fault.${key}`, { place }) }, { position, details: { location: [x, y] } });
}
