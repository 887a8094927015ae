"use client";

import { useLocale, useTimeZone } from "next-intl";
import { type ReactNode, useCallback, useEffect, useState } from "react";
import { useHydrated } from "./use-hydrated";

type Moment = Date | string | number;

const STYLES = {
  date: { dateStyle: "medium" },
  time: { timeStyle: "short" },
  dateTime: { dateStyle: "medium", timeStyle: "short" },
  exact: { dateStyle: "medium", timeStyle: "medium" },
} satisfies Record<string, Intl.DateTimeFormatOptions>;

type DateStyle = keyof typeof STYLES;

const MINUTE = 60_000;
const UNITS = [
  ["year", 365 * 24 * 60 * MINUTE],
  ["month", 30 * 24 * 60 * MINUTE],
  ["day", 24 * 60 * MINUTE],
  ["hour", 60 * MINUTE],
  ["minute", MINUTE],
] as const;

// Making a formatter costs far more than using one, and a grid shows hundreds of dates.
const formatters = new Map<string, Intl.DateTimeFormat>();

/** Formats in the user's language, with the browser's region and zone. A bare date is the same day everywhere. */
export function useDateFormat(): (value: Moment, style?: DateStyle) => string {
  const language = useLocale();
  const serverZone = useTimeZone();
  const hydrated = useHydrated();
  const locale = (hydrated && navigator.languages.find((tag) => tag.startsWith(`${language}-`))) || language;
  const zone = hydrated ? undefined : serverZone;
  return useCallback(
    (value, wanted = "dateTime") => {
      const date = new Date(value);
      if (Number.isNaN(date.getTime())) return String(value);
      const isDay = typeof value === "string" && /^\d{4}-\d\d-\d\d$/.test(value);
      const [style, timeZone] = isDay ? (["date", "UTC"] as const) : [wanted, zone];
      const key = `${locale} ${style} ${timeZone}`;
      const formatter = formatters.get(key) ?? new Intl.DateTimeFormat(locale, { ...STYLES[style], timeZone });
      formatters.set(key, formatter);
      return formatter.format(date);
    },
    [locale, zone],
  );
}

interface TimeProps {
  value: Moment;
  className?: string;
}

export function DateTime({ value, format, className }: TimeProps & { format?: DateStyle }): ReactNode {
  const formatDate = useDateFormat();
  return (
    // The server's and the browser's locale data may differ by a space.
    <time key={String(useHydrated())} suppressHydrationWarning dateTime={machineText(value)} className={className}>
      {formatDate(value, format)}
    </time>
  );
}

/** "5 minutes ago", kept current, with the exact time as its tooltip. */
export function RelativeTime({ value, className }: TimeProps): ReactNode {
  const locale = useLocale();
  const formatDate = useDateFormat();
  const hydrated = useHydrated();
  const [, setTick] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setTick((tick) => tick + 1), MINUTE / 2);
    return () => clearInterval(timer);
  }, []);

  const distance = new Date(value).getTime() - Date.now();
  const [unit, length] = UNITS.find(([, span]) => Math.abs(distance) >= span) ?? (["second", Infinity] as const);
  return (
    <time
      key={String(hydrated)}
      suppressHydrationWarning
      dateTime={machineText(value)}
      title={formatDate(value, "exact")}
      className={className}
    >
      {Number.isNaN(distance)
        ? String(value)
        : new Intl.RelativeTimeFormat(locale, { numeric: length === Infinity ? "auto" : "always" }).format(
            Math.round(distance / length),
            unit,
          )}
    </time>
  );
}

function machineText(value: Moment): string {
  return typeof value === "string" ? value : new Date(value).toJSON();
}
