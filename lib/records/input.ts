import type { Cause, ColumnTexts } from "@/lib/model/record";

export const MOST_RECORDS_A_WRITE = 1000;

/** What to write. Whatever is left out stays as it is, or takes its default in a new record. */
export interface RecordInput {
  id?: string;
  values?: Record<string, unknown>;
  /** GeoJSON in WGS 84, or null for none. */
  geometry?: unknown;
  categories?: string[];
  organizations?: string[];
  team?: string[];
}

export interface RecordUpdate extends RecordInput {
  id: string;
  /** The version that the change was made to. `any` is for imports and link changes, which mean to overwrite. */
  version: number | "any";
}

export interface RecordTarget {
  id: string;
  version?: number | "any";
}

export interface WriteOptions {
  /** The parent that new records are added through. The server fills in its key, and refuses another's. */
  through?: { field: string; id: string };
  cause?: Cause;
  /**
   * Takes given values even for read-only, hidden and formula fields, and outside a field's options. Only for values
   * that the server itself vouches for, as in a restore or the demo.
   */
  verbatim?: boolean;
  /** What a restored row had in columns that are no fields. */
  otherColumns?: ColumnTexts;
  /** Takes given values for formula fields and an identity key, as an administrator's import of older records needs. */
  history?: boolean;
}
