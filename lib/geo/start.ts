import { sql } from "drizzle-orm";
import { query, savepoint } from "@/db/client";
import { databaseFault } from "@/db/errors";
import type { Report } from "@/lib/config/report";
import { type Box, WGS84 } from "@/lib/model/geometry-column";
import { currentModel } from "@/lib/model/model";
import type { StartConfig } from "./map-shape";

/** A configured extent in WGS 84. */
export async function compileStart(start: StartConfig | undefined, report: Report): Promise<Box | undefined> {
  if (!start || (start.srid !== WGS84 && !currentModel().tables)) return undefined;
  const box = start.srid === WGS84 ? start.extent : await transformed(start);
  if (box && box[0] <= box[2] && box[1] <= box[3] && box[1] >= -90 && box[3] <= 90) return box;
  report.warn(`This is not west, south, east and north in SRID ${start.srid}, and is ignored.`);
  return undefined;
}

async function transformed({ extent: [west, south, east, north], srid }: StartConfig): Promise<Box | undefined> {
  const rows = await savepoint(() =>
    query<{ box: Box }>(sql`
      SELECT json_build_array(ST_XMin(g), ST_YMin(g), ST_XMax(g), ST_YMax(g)) AS box
      FROM ST_Transform(ST_MakeEnvelope(${west}, ${south}, ${east}, ${north}, ${srid}), 4326) g`),
  ).catch((error: unknown) => {
    if (databaseFault(error)) return [];
    throw error;
  });
  return rows[0]?.box;
}
