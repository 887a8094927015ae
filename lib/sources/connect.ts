import { setTimeout as sleep } from "node:timers/promises";
import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import { type Pace, type SourceAdapter, SourceFailure } from "./adapter";
import { restAdapter } from "./rest-adapter";
import type { Source } from "./section";

/** Another kind of system is one more entry here, and one more choice of the key `adapter`. */
const ADAPTERS: Record<Source["adapter"], (source: Source, pace: Pace) => SourceAdapter> = { rest: restAdapter };

/** `patience` is how many seconds a request may wait for its turn: little for a person, more for a job. */
export function connect(source: Source, patience: number): SourceAdapter {
  return ADAPTERS[source.adapter](source, paceOf(source, patience));
}

/** Turns are handed out by the database, so the limit holds across processes. */
function paceOf({ name, requestsPerMinute }: Source, patience: number): Pace {
  const seconds = (count: number) => sql`make_interval(secs => ${count})`;
  const gap = seconds(60 / requestsPerMinute);
  return {
    async turn() {
      const [turn] = await query<{ wait: number }>(sql`
        INSERT INTO switchboard.source_states AS s (source, next_request_at) VALUES (${name}, now() + ${gap})
        ON CONFLICT (source) DO UPDATE SET next_request_at = greatest(s.next_request_at, now()) + ${gap}
        WHERE s.next_request_at <= now() + ${seconds(patience)}
        RETURNING extract(epoch FROM next_request_at - ${gap} - now())::float AS wait`);
      if (!turn) throw new SourceFailure("The source's rate limit allows no request now.", true);
      if (turn.wait > 0) await sleep(turn.wait * 1000);
    },
    async holdOff(count) {
      await query(sql`
        UPDATE switchboard.source_states SET next_request_at = greatest(next_request_at, now() + ${seconds(count)})
        WHERE source = ${name}`);
    },
  };
}
