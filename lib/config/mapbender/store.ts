import { unknownName } from "@/lib/config/report";
import type { Source } from "./source";

/** What a scheme may refer to, in any file. */
export interface Surroundings {
  schemes: Source[];
  /** The named feature types and data stores. */
  stores: Source[];
  names: Map<Source, string>;
}

/** Follows a name to a feature type, a data store or another scheme's. The last definition counts. */
export function findStore(reference: Source, around: Surroundings, seen: string[] = []): Source | undefined {
  if (reference.isMap) return reference;
  const name = reference.text();
  if (name === undefined) {
    reference.report.error("A scheme needs a featureType or a dataStore.");
    return undefined;
  }
  const other = findScheme(name, reference, around)?.first("featureType", "dataStore");
  const target = around.stores.findLast((store) => store.key === name) ?? other;
  if (target && !seen.includes(name)) return findStore(target, around, [...seen, name]);
  const known = around.stores.map((store) => store.key);
  reference.report.error(`${unknownName("feature type or data store", name, known)} Add the file that defines it.`);
  return undefined;
}

/** The scheme of a name beside `near`, else the first anywhere. */
export function findScheme(name: string, near: Source, { schemes }: Surroundings): Source | undefined {
  const named = schemes.filter((scheme) => scheme.key === name);
  const isSibling = (scheme: Source): boolean => scheme.path.slice(0, -1).every((step, at) => step === near.path[at]);
  return named.find((scheme) => scheme.document === near.document && isSibling(scheme)) ?? named[0];
}
