import { z } from "zod";
import type { Box } from "@/lib/geometry/geometry-sql";
import { MOST_RECORDS_A_PAGE } from "./list";

/** Ids are strings, but a script may well send 7 for "7". */
export const idShape = z.union([z.string(), z.int().transform(String)]);

const linksShape = z.array(idShape).max(1000);

export const recordInputShape = z.strictObject({
  id: idShape.optional(),
  values: z.record(z.string(), z.unknown()).optional(),
  geometry: z.unknown().optional().describe("GeoJSON in WGS 84, or null."),
  categories: linksShape.optional(),
  organizations: linksShape.optional(),
  team: linksShape.optional().describe("User ids."),
});

export const versionShape = z.union([z.int(), z.string().regex(/^\d+$/).transform(Number)]);

export const recordShape = z
  .object({
    id: z.string(),
    version: z.int(),
    values: z.record(z.string(), z.unknown()),
    geometry: z.looseObject({ type: z.string() }).nullable(),
    categories: z.array(z.string()),
    organizations: z.array(z.string()),
    team: z.array(z.string()),
  })
  .meta({ id: "Record" });

export const boxShape = z
  .string()
  .transform((text) => text.split(",").map((part) => (part.trim() ? Number(part) : NaN)) as Box)
  .refine(
    (box) => box.length === 4 && box.every(Number.isFinite) && box[1] <= box[3],
    "Write west,south,east,north in degrees.",
  );

export const listQueryShape = z.object({
  limit: z.coerce
    .number()
    .int()
    .min(1)
    .optional()
    .describe(`50 by default. A page holds at most ${MOST_RECORDS_A_PAGE}.`),
  cursor: z.string().optional(),
  sort: z.string().optional().describe("A field, with - in front for falling order."),
  bbox: boxShape.optional(),
});

export const valuesShape = z.record(z.string(), z.json());

export const targetsShape = z.array(
  z.strictObject({
    id: idShape,
    version: z.union([versionShape, z.literal("any")]).describe("The version that you saw, or any to overwrite."),
  }),
);
