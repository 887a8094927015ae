import { z } from "zod";
import type { Report } from "@/lib/config/report";
import { findColumn, type Table, type Tables } from "./tables";

export const geometryShape = z.strictObject({
  column: z.string().optional().describe("The table's first geometry column by default."),
  srid: z.int().positive().optional().describe("Used only when the column declares none."),
});

export interface EntityGeometry {
  column: string;
  srid: number;
  /** As PostGIS spells it, such as `MultiPolygon`, or `Geometry` for any. */
  columnType: string;
  required: boolean;
}

export function compileGeometry(
  config: z.output<typeof geometryShape> | false | undefined,
  { table }: { table: Table; writeTable: Table; tables: Tables },
  report: Report,
): EntityGeometry | undefined {
  if (config === false) return undefined;
  const column = config?.column
    ? findColumn(table, config.column, report.at("column"))
    : table.columns.find(({ sqlType }) => /\bgeo(metry|graphy)$/.test(sqlType));
  if (!column) return undefined;
  const [, columnType = "Geometry", srid] = /\((\w+?)Z?M?(?:,(\d+))?\)/.exec(column.declaredType) ?? [];
  return { column: column.name, srid: Number(srid ?? config?.srid ?? 4326), columnType, required: !column.nullable };
}
