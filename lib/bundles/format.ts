import type { Field, Values } from "@/lib/fields/field";

// The bundle file, for the server that writes it and the browser that reads it. docs/offline.md describes it.

export const FORMAT = { bundle: "switchboard-bundle", update: "switchboard-bundle-update", version: 1 } as const;

/** The response header with about as many bytes as will follow, since a bundle is compressed as it is sent. */
export const SIZE_HEADER = "switchboard-bundle-size";

/** One searchable field. Attached files are one too. */
export interface BundleField extends Pick<Field, "name" | "control" | "options"> {
  /** 0 for a field that is only found by `field:value`. */
  weight: number;
  holdsKeys: boolean;
  holdsFiles: boolean;
}

/** All that decides how a record is indexed. */
export interface BundleLayout {
  entity: string;
  key: string;
  title: string;
  fields: BundleField[];
  filters: string[];
  dateField: string | null;
  /** Changes when the analyzer does. */
  analyzer: number;
}

export interface BundleFile {
  id: string;
  name: string;
  text: string | null;
}

export interface BundleRecord {
  id: string;
  /** Changes when anything below does. */
  stamp: string;
  language: string;
  /** The search categories that hold it. */
  in: string[];
  categories: string[];
  /** Without the empty ones. */
  values: Values;
  /** What to show for fields that name other rows. */
  labels?: Record<string, string>;
  files?: BundleFile[];
}

/** lunr's inverted index, packed. See `packIndex`. */
export interface PackedIndex<Numbers = number[]> {
  /** Sorted, with a space between one and the next. */
  terms: string;
  /** How many numbers of `postings` each term has. */
  sizes: Numbers;
  postings: Numbers;
  /** Of each record, in words, weighted by field. */
  lengths: number[];
}

/** Records of one language, with an index of their own. */
export interface Shard<Numbers = number[]> {
  key: string;
  language: string;
  records: BundleRecord[];
  index: PackedIndex<Numbers>;
}

interface Head {
  version: number;
  index: string;
  revision: string;
  madeAt: string;
  layout: BundleLayout;
  checksum: string;
}

export interface Bundle extends Head {
  format: typeof FORMAT.bundle;
  /** Into how many shards each language is divided. */
  buckets: number;
  shards: Shard[];
}

/** What turns a device's records into the present ones. */
export interface BundleUpdate extends Head {
  format: typeof FORMAT.update;
  /** Whether the result is every record of the index that the user may see. */
  whole: boolean;
  records: BundleRecord[];
  removed: string[];
}

export type Stamp = [id: string, stamp: string];

/** Depends on nothing but the records, so users who see the same ones have the same revision. */
export async function revisionOf(layout: BundleLayout, records: Pick<BundleRecord, "id" | "stamp">[]): Promise<string> {
  const stamps = records.map(({ id, stamp }) => `${stamp} ${id}`).sort();
  return (await checksumOf(JSON.stringify([FORMAT.version, layout, stamps]))).slice(0, 32);
}

/** SHA-256, in hexadecimal. */
export async function checksumOf(text: string): Promise<string> {
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text));
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** A record stays in its shard when others come and go, so an edit leaves the other shards as they are. */
export function shardKeyOf({ id, language }: Pick<BundleRecord, "id" | "language">, buckets: number): string {
  // FNV-1a
  let hash = 0x811c9dc5;
  for (let at = 0; at < id.length; at++) hash = Math.imul(hash ^ id.charCodeAt(at), 0x01000193);
  return `${language}/${(hash >>> 8) % buckets}`;
}

export function groupByShard<T extends Pick<BundleRecord, "id" | "language">>(
  records: T[],
  buckets: number,
): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const record of records) {
    const key = shardKeyOf(record, buckets);
    if (!groups.get(key)?.push(record)) groups.set(key, [record]);
  }
  return groups;
}
