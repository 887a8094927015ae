import { type ConfigDocument, isPlainObject } from "./document";
import type { ConfigPath, Place } from "./report";

/** Maps merge key by key. Any other value, a list too, replaces the earlier one. A key left empty changes nothing. */
export function mergeValues(earlier: unknown, later: unknown): unknown {
  if (!isPlainObject(earlier) || !isPlainObject(later)) return later ?? earlier ?? later;
  const merged = new Map(Object.entries(earlier));
  for (const [key, value] of Object.entries(later)) merged.set(key, mergeValues(merged.get(key), value));
  return Object.fromEntries(merged);
}

/** Where the merged value at a path was written: in the last document that has the most of that path. */
export function locateIn(documents: ConfigDocument[], path: ConfigPath): Place {
  const depths = documents.map((document) => depthIn(document.data, path));
  const document = documents[depths.lastIndexOf(Math.max(...depths))];
  return document ? { file: document.file, line: document.lineOf(path) } : { file: "configuration", line: 1 };
}

function depthIn(data: unknown, [step, ...rest]: ConfigPath): number {
  if (step === undefined || typeof data !== "object" || data === null || !Object.hasOwn(data, step)) return 0;
  return 1 + depthIn((data as Record<string | number, unknown>)[step], rest);
}
