import { z } from "zod";
import type { Report } from "@/lib/config/report";
import type { GeometryColumn } from "./geometry-column";

export const KINDS = ["point", "line", "polygon"] as const;
export type Kind = (typeof KINDS)[number];

export interface Limits {
  minimum: number;
  /** Absent: any number. */
  maximum?: number;
}

/** How many parts a record's geometry has, in total and of each kind. A kind that is absent is not allowed. */
export interface GeometryRules extends Limits {
  kinds: Partial<Record<Kind, Limits>>;
  /** All parts are of one kind. */
  exclusive: boolean;
}

const limitsShape = { minimum: z.int().nonnegative().optional(), maximum: z.int().positive().optional() };

const kindShape = z
  .union([z.boolean(), z.strictObject(limitsShape)])
  .optional()
  .describe("Once a kind is listed, those that are not listed are refused.");

export const rulesShape = {
  required: z.boolean().optional().describe("By default, whether the column refuses NULL."),
  ...limitsShape,
  exclusive: z.boolean().default(false).describe("A record may have several parts, but all of one kind."),
  point: kindShape,
  line: kindShape,
  polygon: kindShape,
};

/** The configured rules, narrowed to what the columns can hold. */
export function compileRules(
  config: z.output<z.ZodObject<typeof rulesShape>>,
  own: GeometryColumn | undefined,
  holderOf: (kind: Kind) => GeometryColumn | undefined,
  report: Report,
): GeometryRules {
  const listed = KINDS.filter((kind) => config[kind]);
  const kinds: GeometryRules["kinds"] = {};
  for (const kind of listed.length > 0 ? listed : KINDS.filter((each) => config[each] !== false)) {
    const holder = holderOf(kind);
    if (!holder || (holder.kind ?? kind) !== kind) {
      if (config[kind]) report.at(kind).error(`The geometry column cannot hold a ${kind}.`);
      continue;
    }
    const { minimum = 0, maximum } = typeof config[kind] === "object" ? config[kind] : {};
    kinds[kind] = checked({ minimum, maximum: holder.form === "single" ? 1 : maximum }, report.at(kind));
  }
  const all = Object.values(kinds);
  const sum = (limit: keyof Limits): number => all.reduce((total, limits) => total + (limits[limit] ?? Infinity), 0);
  const required = config.required || own?.nullable === false;
  const minimum = Math.max(config.minimum ?? 0, required ? 1 : 0, config.exclusive ? 0 : sum("minimum"));
  const maximum = Math.min(config.maximum ?? Infinity, sum("maximum"));
  const total = checked({ minimum, maximum: Number.isFinite(maximum) ? maximum : undefined }, report);
  return { ...total, kinds, exclusive: config.exclusive };
}

function checked(limits: Limits, report: Report): Limits {
  const { minimum, maximum = Infinity } = limits;
  if (minimum > maximum) report.error(`At least ${minimum} parts are asked for, but at most ${maximum} are possible.`);
  return limits;
}
