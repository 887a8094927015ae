import { z } from "zod";
import { defineSection, readSection } from "@/lib/config/section";
import { nameShape, rolesShape } from "@/lib/config/shapes";
import { currentIndexes } from "@/lib/indexing/definitions";
import { searchSection } from "@/lib/indexing/search-section";
import { EVERY_ROLE } from "./profile-types";

export const MOST_CACHED_RECORDS = 5000;

export const cacheSizeShape = z.int().min(0).max(MOST_CACHED_RECORDS);
export const eraseAfterShape = z
  .number()
  .positive()
  .max(24 * 365);

const offlineShape = z.strictObject({
  enabled: z.boolean().default(true).describe("Whether records may be kept on devices at all."),
  roles: rolesShape.default([EVERY_ROLE]),
  cacheSize: cacheSizeShape.default(500).describe("How many records of each index a device keeps without being asked."),
  eraseAfterHours: eraseAfterShape.default(72).describe("A device erases its records after this long without contact."),
  idleMinutes: z
    .number()
    .min(1)
    .max(24 * 60)
    .default(5)
    .describe("A page closes its event stream after this long without input."),
  maxRecords: z.int().min(1).max(250_000).default(100_000).describe("The most records in one bundle."),
  indexes: z
    .record(
      nameShape,
      z.strictObject({
        enabled: z.boolean().optional(),
        roles: rolesShape.optional(),
        cacheSize: cacheSizeShape.optional(),
      }),
    )
    .default({})
    .describe("What differs for one index."),
});

export const offlineSection = defineSection("offline", offlineShape, ({ indexes }, report) => {
  const known = new Set([...currentIndexes().keys(), ...Object.keys(readSection(searchSection).indexes)]);
  for (const name of Object.keys(indexes)) {
    // Not an error: what the administration screen stored must not keep an index from being removed.
    if (!known.has(name))
      report.at("indexes", name).warn(`There is no index ${name}. There are: ${[...known].join(", ")}.`);
  }
});

export interface IndexPolicy {
  enabled: boolean;
  roles: string[];
  cacheSize: number;
}

export function policyOf(index: string): IndexPolicy {
  const { roles, cacheSize, indexes } = readSection(offlineSection);
  return { enabled: true, roles, cacheSize, ...(Object.hasOwn(indexes, index) && indexes[index]) };
}
