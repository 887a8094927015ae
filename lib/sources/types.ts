export const MAX_QUERY_LENGTH = 500;

export const CACHE_MODES = ["use", "refresh", "bypass"] as const;
export type CacheMode = (typeof CACHE_MODES)[number];

/** Who can hold a source's whole list: every browser, the server, or only the source itself. */
export type SizeCase = "client" | "server" | "source";

export interface SourceRecord {
  id: string;
  values: Record<string, string | null>;
}

export interface SourceDescription {
  name: string;
  label: string;
  title: string;
  fields: { name: string; label: string }[];
  columns: string[];
}

export interface Freshness {
  from: "cache" | "source";
  /** The source did not answer, so this is what the cache had. */
  sourceDown: boolean;
  /** When the cache was last filled. */
  refreshedAt: string | null;
}

export interface SourcePage extends Freshness {
  records: SourceRecord[];
  total: number;
  /** False when there may be more records than the cache holds, or than the source was asked for. */
  totalIsExact: boolean;
  size: SizeCase;
}

export interface SourceStatus {
  name: string;
  label: string;
  host: string;
  size: SizeCase | null;
  cached: number;
  refreshedAt: string | null;
  refreshing: boolean;
  failure: string | null;
}
