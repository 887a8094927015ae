import type { Geometry } from "geojson";
import type { FieldType } from "@/lib/fields/field";

/** An event as its reader may have it. */
export interface AuditEvent {
  /** The event's own number. */
  event: string;
  at: string;
  /** The sign-in name, or the database user when `channel` is `database`. */
  user: string;
  userDisplayName: string;
  organization: string | null;
  /** For managers only. */
  address: string | null;
  channel: string;
  action: string;
  entity: string | null;
  /** The id of the record or other thing. */
  id: string | null;
  title: string | null;
  /** For an update, only what changed. */
  before: Record<string, unknown> | null;
  after: Record<string, unknown> | null;
  /** The larger action that it was part of. */
  cause: { kind: string; id: string } | null;
  concern: string | null;
  erased: boolean;
  /** What happened, in the reader's language. */
  sentence: string;
}

export interface EventPage {
  events: AuditEvent[];
  next: string | null;
}

/** One field of an event, with names in the place of ids. Null is empty. */
export interface Difference {
  name: string;
  label: string;
  /** Set for dates and times, which the reader's browser spells. */
  type?: FieldType;
  before: string | null;
  after: string | null;
}

/** What undoing an event would do now. */
export interface UndoPlan {
  /** `revert` sets fields back, `delete` undoes a creation, and `restore` a deletion. */
  kind: "revert" | "delete" | "restore";
  /** The record's present version, to confirm with. Null while it is deleted. */
  version: number | null;
  /** The newest few of the edits made since. */
  laterEdits: AuditEvent[];
  /** The labels of fields whose later values would be lost. */
  overwrites: string[];
  /** How many related records come back with it. */
  related: number;
  /** What every edit must bring, such as a reason: the required form-only fields. */
  asks: { name: string; label: string; options?: { value: string; label: string }[] }[];
}

export interface EventDetail extends AuditEvent {
  differences: Difference[];
  geometry: { before: Geometry | null; after: Geometry | null } | null;
  /** Whether the reader can open the record now. */
  recordOpens: boolean;
  undo: UndoPlan | null;
}

export interface Counts {
  all: number;
  rights: number;
  deletion: number;
  "failed-sign-in": number;
}

export interface Activity {
  from: string;
  to: string;
  unit: "hour" | "day";
  /** True when the period holds so many events that the figures come from a sample. */
  estimated: boolean;
  totals: Counts;
  overTime: ({ from: string; to: string } & Counts)[];
  byUser: { name: string; label: string; count: number }[];
  byEntity: { name: string; label: string; count: number }[];
}
