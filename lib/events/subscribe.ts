import { sql } from "drizzle-orm";
import { detached, queryOne } from "@/db/client";
import { log } from "@/lib/logging/log";
import { singleton } from "@/lib/process/singleton";

export type Topic = "records" | "rights" | "config" | "sources" | "indexes" | "bundles";

/** For the server only: it names records whatever their visibility. Check rights before a browser hears of one. */
export interface Announcement {
  topic: Topic;
  /** For `records`, the table id. */
  subject: string | null;
  /** Null when there are too many to name. */
  ids: string[] | null;
}

export type Subscriber = (announcements: Announcement[]) => void | Promise<void>;

const POLL_MS = 500;
const GATHER_MS = 25;

const state = singleton("subscribers", () => ({
  subscribers: new Set<Subscriber>(),
  /** Which transactions had committed at the last look. */
  snapshot: undefined as string | undefined,
  poll: undefined as NodeJS.Timeout | undefined,
  soon: undefined as NodeJS.Timeout | undefined,
  turn: Promise.resolve(),
  waiting: 0,
}));

/**
 * Hears, within a second, all that any process commits after this resolves, and nothing from before the call.
 * Answers the way to stop.
 */
export async function subscribe(subscriber: Subscriber): Promise<() => void> {
  let caughtUp = false;
  const fromNowOn: Subscriber = (announcements) => (caughtUp ? subscriber(announcements) : undefined);
  state.subscribers.add(fromNowOn);
  state.poll ??= detached(() => setInterval(deliverSoon, POLL_MS).unref());
  await deliverAnnouncements();
  caughtUp = true;
  return () => {
    state.subscribers.delete(fromNowOn);
    if (state.subscribers.size > 0) return;
    clearInterval(state.poll);
    Object.assign(state, { poll: undefined, snapshot: undefined });
  };
}

/** Looks now, outside any transaction, and resolves once the subscribers have been called. */
export function deliverAnnouncements(): Promise<void> {
  state.waiting++;
  state.turn = state.turn
    .then(() => detached(deliver))
    .catch((error: unknown) => log.warn({ err: error }, "announcements could not be read"))
    .finally(() => state.waiting--);
  return state.turn;
}

export function deliverSoon(): void {
  if (state.subscribers.size === 0) return;
  state.soon ??= setTimeout(() => {
    state.soon = undefined;
    if (state.waiting < 2) void deliverAnnouncements();
  }, GATHER_MS).unref();
}

/** Follows snapshots, not row numbers: a transaction that began early and commits late would slip past a number. */
async function deliver(): Promise<void> {
  if (state.subscribers.size === 0) return;
  const last = sql`${state.snapshot ?? null}::pg_snapshot`;
  const { snapshot, found } = await queryOne<{ snapshot: string; found: Announcement[] | null }>(sql`
    SELECT pg_current_snapshot()::text AS snapshot, (
      SELECT json_agg(fresh) FROM (
        SELECT DISTINCT topic, subject, ids FROM switchboard.announcements
        WHERE (writer >= pg_snapshot_xmax(${last}) AND writer < pg_snapshot_xmax(pg_current_snapshot()))
          OR writer = ANY(ARRAY(SELECT pg_snapshot_xip(${last})))) fresh) AS found`);
  if (state.subscribers.size > 0) state.snapshot = snapshot;
  if (found) for (const subscriber of state.subscribers) void tell(subscriber, found);
}

async function tell(subscriber: Subscriber, announcements: Announcement[]): Promise<void> {
  try {
    await subscriber(announcements);
  } catch (error) {
    log.error({ err: error }, "a subscriber failed");
  }
}
