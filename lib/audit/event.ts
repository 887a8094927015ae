import type { Geometry } from "geojson";
import type { Values } from "@/lib/fields/field";
import type { ColumnTexts } from "@/lib/model/record";

/** What managers look for first. */
export const CONCERNS = ["rights", "deletion", "failed-sign-in"] as const;
export type Concern = (typeof CONCERNS)[number];

/** Things other than records that events are about. In `appendEvent` these words never mean an entity. */
export const SUBJECTS = [
  "user",
  "group",
  "organization",
  "category",
  "grant",
  "token",
  "config",
  "source",
  "bundle",
  "tuning",
  "audit",
] as const;

/** Stands in for a password or token. */
export const MASK = "[masked]";

/** A restore's cause id is this, and then that of the deletion which it undoes. */
export const RESTORE_OF = "restore-";

/** One side of a record's change: whole for a creation or deletion, and only what changed for an update. */
export type Snapshot = {
  version?: number;
  values?: Values;
  geometry?: Geometry | null;
  categories?: string[];
  organizations?: string[];
  team?: string[];
  /** Of a deletion, for a restore alone. It is never shown. */
  otherColumns?: ColumnTexts;
};

/** Who did it, and from where. */
export interface Author {
  userId: string | null;
  userName: string;
  organizationId: string | null;
  address: string | null;
  channel: string;
}

/** An event before it has its number. Without `at` it happens now. */
export interface EventDraft extends Author {
  at?: string;
  action: string;
  entity: string | null;
  /** Set when the event is about an entity or its record. */
  tableId: string | null;
  recordId: string | null;
  title: string | null;
  before: Record<string, unknown> | null;
  after: Record<string, unknown> | null;
  causeKind: string | null;
  causeId: string | null;
  scope: string[];
  concern: Concern | null;
  terms: string[];
}

export interface StoredEvent extends EventDraft {
  id: string;
  at: string;
  signature: string;
  erasure: string | null;
}

export function isSubject(name: string | null | undefined): name is (typeof SUBJECTS)[number] {
  return SUBJECTS.some((subject) => subject === name);
}

export function isRecordChange(event: Pick<EventDraft, "action" | "tableId" | "recordId">): boolean {
  return event.tableId !== null && event.recordId !== null && ["create", "update", "delete"].includes(event.action);
}
