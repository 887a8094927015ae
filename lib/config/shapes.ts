import { z } from "zod";

export const nameShape = z
  .string()
  .regex(/^[\p{L}\p{N}_][\p{L}\p{N}_.-]{0,99}$/u, "A name has letters, digits, _, - and . only, and at most 100.");

export const scalarShape = z.union([z.string(), z.number(), z.boolean()]);

/** Text, also where YAML reads it as a number. */
export const textShape = z.union([z.string(), z.number()]).transform(String);

/** One value or a list of them, read as a list. */
export function oneOrMany<T>(item: z.ZodType<T>): z.ZodType<T[]> {
  return z.union([z.array(item), item.transform((value) => [value])]);
}

export const rolesShape = oneOrMany(z.string()).describe("Roles, or groups written as group:NAME.");
