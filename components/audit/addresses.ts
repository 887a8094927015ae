import type { EventFilter } from "@/lib/history/shapes";

export type LogFilter = Omit<EventFilter, "grouped">;

/** The audit screen with these filters. */
export function logHref(filter: LogFilter): string {
  const search = new URLSearchParams(Object.entries(filter).flatMap(([name, value]) => (value ? [[name, value]] : [])));
  return search.size > 0 ? `/audit?${search}` : "/audit";
}
