import type { FieldRules } from "./field";

/** A moment as the clock on this machine's wall shows it: `2026-03-31T14:30:00`. */
export function wallClock(moment: Date): string {
  // Not by the zone's offset, which is given in whole minutes. A year that is half typed lies before standard time.
  const clock = new Date(0);
  clock.setUTCFullYear(moment.getFullYear(), moment.getMonth(), moment.getDate());
  clock.setUTCHours(moment.getHours(), moment.getMinutes(), moment.getSeconds());
  return clock.toISOString().slice(0, 19);
}

/** The present as a value of a field. One without a zone gets this machine's local time. */
export function presentFor({ type, control }: Pick<FieldRules, "type" | "control">, moment = new Date()): string {
  if (type === "date" || control === "date") return wallClock(moment).slice(0, 10);
  if (type === "time" || control === "time") return wallClock(moment).slice(11);
  return type === "timestamp" ? wallClock(moment) : moment.toISOString();
}
