import { type ConfigDocument, isPlainObject } from "@/lib/config/document";
import type { ConfigPath } from "@/lib/config/report";
import type { Source } from "./source";

/** A native value with the place in the Mapbender file that it comes from. */
class Traced {
  constructor(
    readonly source: Source,
    readonly value: unknown,
  ) {}
}

/** Marks a value, so that a later complaint about it names the line of `source`. */
export function from(source: Source, value: unknown): unknown {
  return value === undefined ? undefined : new Traced(source, value);
}

/** Native configuration as a document whose lines are those of the original. Undefined values are left out. */
export function nativeDocument(original: ConfigDocument, traced: Record<string, unknown>): ConfigDocument {
  const sources = new Map<string, Source>();
  const plain = (value: unknown, path: ConfigPath): unknown => {
    if (value instanceof Traced) {
      if (value.source.document === original) sources.set(path.join("\0"), value.source);
      return plain(value.value, path);
    }
    if (Array.isArray(value)) return value.map((item, at) => plain(item, [...path, at]));
    if (!isPlainObject(value)) return value;
    const entries = Object.entries(value).filter(([, item]) => item !== undefined);
    return Object.fromEntries(entries.map(([key, item]) => [key, plain(item, [...path, key])]));
  };
  const lineOf = (path: ConfigPath): number =>
    sources.get(path.join("\0"))?.line ?? (path.length > 0 ? lineOf(path.slice(0, -1)) : 1);
  return { file: original.file, data: plain(traced, []) as Record<string, unknown>, lineOf };
}
