import type { Field } from "@/lib/fields/field";
import type { Ranking } from "@/lib/indexing/engine";
import type { SearchOptions } from "@/lib/search/types";
import type { BundleRecord } from "./format";
import type { SourceDescription } from "@/lib/sources/types";

/** The role that everyone who is signed in has. */
export const EVERY_ROLE = "ROLE_USER";

/** What a page hands to the Search Center. */
export interface SearchSetup {
  options: SearchOptions;
  /** The entities that have a geometry. */
  mappable: string[];
  externalSources?: SourceDescription[];
  /** Stands for the sign-in, and cannot be used as one. */
  signIn: string;
  /** Each changes when the user's rights, or data filters, do. */
  rights: string;
  dataFilters: string;
  /** The indexes that a data filter narrows. Only the server can apply it. */
  narrowed: string[];
}

export type ShownField = Pick<Field, "name" | "label" | "type" | "control" | "options">;

export interface RecordPreview {
  fields: ShownField[];
  record: BundleRecord;
}

/** An index that the user may keep on a device. */
export interface DeviceIndex {
  name: string;
  entity: string;
  label: string;
  cacheSize: number;
  fields: ShownField[];
  /** Those that a preview shows, in order. */
  previewed: string[];
  /** The server has to hear of each preview. */
  auditsViews: boolean;
}

/** All that a device needs besides records to answer as the server would. */
export interface DeviceProfile extends SearchSetup {
  release: string;
  theme: string | null;
  eraseAfterHours: number;
  indexes: DeviceIndex[];
  /** By search category. */
  drilldowns: Record<string, string>;
  /** The catalog categories that the user may read, each with those above it. */
  catalog: Record<string, { label: string; lineage: string[] }>;
  /** The languages of queries, and their sets of synonyms. */
  languages: string[];
  synonyms: Record<string, string[][]>;
  ranking: Ranking;
  facetLabels: Record<"entity" | "category" | "from" | "today" | "week" | "month" | "year", string>;
}

/** What open pages hear on `GET /api/v1/events`. */
export type PortalEvent =
  | { type: "ready"; rights: string; release: string; idleMinutes: number }
  | { type: "rights"; rights: string }
  /** `ids` is null when they are too many. `others` tells of records that are deleted or not visible. */
  | { type: "records"; entity: string; ids: string[] | null; others: boolean }
  | { type: "config" | "ping" | "ended" };
