import type { Geometry } from "geojson";
import type { Values } from "@/lib/fields/field";

export interface EntityRecord {
  id: string;
  version: number;
  values: Values;
  /** In WGS 84. */
  geometry: Geometry | null;
  categories: string[];
  organizations: string[];
  /** User ids. */
  team: string[];
}

/** One record's part in a write. Both sides are whole: with hidden fields, and links that the actor cannot see. */
export interface RecordChange {
  action: "create" | "update" | "delete";
  id: string;
  before: EntityRecord | null;
  after: EntityRecord | null;
  /** The values of form-only fields. */
  parameters: Values;
  /** What a deleted row had beyond its fields. */
  otherColumns?: ColumnTexts;
}

/** PostgreSQL's text for the value of each column. */
export type ColumnTexts = Record<string, string | null>;

/** The larger action that writes are part of. */
export interface Cause {
  kind: "import" | "revert" | "restore" | "delete" | "catalog" | "database";
  id: string;
}
