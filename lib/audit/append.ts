import type { Actor } from "@/lib/access/actor";
import type { Entity } from "@/lib/model/entity";
import type { Cause, RecordChange } from "@/lib/model/record";

/** Something other than a record's change, such as a grant, a sign-in or an export. */
export interface NewEvent {
  /** `create`, `update` or `delete` for users, groups, organizations, categories, grants and settings, or its own word. */
  action: string;
  /** What it happened to: an entity's name, or `user`, `group`, `organization`, `category`, `grant`, `token`, `config`. */
  entity?: string;
  id?: string;
  /** The name of that thing as a person knows it. */
  title?: string;
  before?: Record<string, unknown>;
  after?: Record<string, unknown>;
}

/** Call it in the transaction of the change. */
export async function appendEvent(_actor: Actor, _event: NewEvent): Promise<void> {}

/** The write path calls this after it creates or updates rows, and before it deletes them. */
export async function appendRecordEvents(
  _actor: Actor,
  _entity: Entity,
  _changes: RecordChange[],
  _cause?: Cause,
): Promise<void> {}
