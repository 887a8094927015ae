import { z } from "zod";

/** One line of text as a person types it. */
export function lineShape(longest: number): z.ZodString {
  return z
    .string()
    .trim()
    .normalize()
    .max(longest)
    .regex(/^\P{Cc}*$/u, "Line breaks and control characters are not allowed.");
}

/** Ids are strings, but scripts often send them as numbers. */
export const idShape = z.union([z.string(), z.int()]).transform(String);

export const createdShape = z.object({ id: z.string() });

export const namedShape = z.object({ id: z.string(), name: z.string() });
