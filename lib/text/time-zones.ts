import type { Moment } from "./dates";
import { unreadable } from "./limits";

export interface TimeZone {
  /** The instant that a moment means. One without an offset is a reading of this zone's clocks. */
  toInstant(moment: Moment): string;
  /** What this zone's clocks showed at a moment that has an offset. */
  toLocal(moment: Moment): Moment;
}

const DAY_MS = 86_400_000;

export function timeZone(name: string): TimeZone {
  const format = offsetFormat(name);
  const dailyOffsets = new Map<number, number>();

  function offsetAt(instant: number): number {
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /([+−-])(\d+):(\d+)(?::(\d+))?$/.exec(format.format(instant)) ?? [];
    return (sign === "+" ? 1000 : -1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
  }

  function offsetOnDay(day: number): number {
    const offset = dailyOffsets.get(day) ?? offsetAt(day * DAY_MS);
    dailyOffsets.set(day, offset);
    return offset;
  }

  /** A time that occurs twice is the first of the two. One that the clocks skipped moves forward with them. */
  function fromClock(clock: number): number {
    const day = Math.floor(clock / DAY_MS);
    const [before, after] = [offsetOnDay(day - 1), offsetOnDay(day + 2)];
    if (before === after) return clock - before;
    return clock - ([before, after].find((offset) => offsetAt(clock - offset) === offset) ?? before);
  }

  return {
    toInstant({ date, time = "00:00:00", offset }) {
      const [seconds, fraction] = time.split(".");
      const stated = Date.parse(`${date}T${seconds}${offset ?? "Z"}`);
      const instant = new Date(offset ? stated : fromClock(stated)).toISOString();
      return fraction ? instant.replace(".000", `.${fraction.padEnd(3, "0").slice(0, 6)}`) : instant;
    },
    toLocal({ date, time, offset }) {
      if (!offset) return { date, time };
      const instant = Date.parse(`${date}T${time}${offset}`);
      const [localDate = date, localTime] = new Date(instant + offsetAt(instant)).toISOString().split("T");
      return { date: localDate, time: localTime?.replace(/(\.000)?Z$/, "") };
    },
  };
}

function offsetFormat(name: string): Intl.DateTimeFormat {
  try {
    return new Intl.DateTimeFormat("en-US", { timeZone: name, timeZoneName: "longOffset" });
  } catch {
    throw unreadable("unknownTimeZone", { name });
  }
}
