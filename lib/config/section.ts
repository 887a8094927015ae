import type { z } from "zod";
import { currentConfig, derived } from "./current";
import type { Report } from "./report";

/** One top-level key of the configuration. Its schema must accept `{}`, which stands in when no file has the key. */
export interface Section<T = unknown> {
  name: string;
  schema: z.ZodType<T>;
  /** Checks what a schema cannot. `currentModel()` and `readSection()` give the configuration under check. */
  check?(value: T, report: Report): void | Promise<void>;
}

export function defineSection<T>(name: string, schema: z.ZodType<T>, check?: Section<T>["check"]): Section<T> {
  return { name, schema, check };
}

export function readSection<T>(section: Section<T>): T {
  return derived(`section:${section.name}`, () => section.schema.parse(currentConfig().data[section.name] ?? {}));
}
