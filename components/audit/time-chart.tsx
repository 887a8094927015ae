"use client";

import clsx from "clsx";
import Link from "next/link";
import { useFormatter, useTranslations } from "next-intl";
import { type KeyboardEvent, type ReactNode, useState } from "react";
import type { Activity, Counts } from "@/lib/history/types";
import { logHref } from "./addresses";

const SERIES_COLOURS: Record<keyof Counts, string> = {
  all: "bg-accent",
  rights: "bg-info",
  deletion: "bg-danger",
  "failed-sign-in": "bg-warning",
};

const MOST_TICKS = 7;
const STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

interface TimeChartProps {
  activity: Pick<Activity, "unit" | "overTime">;
  series: keyof Counts;
  label: string;
  /** Without axes, to sit under a figure. */
  small?: boolean;
}

/** Columns that are links to their events. The chart is one stop for Tab, and arrows move within it. */
export function TimeChart({ activity: { unit, overTime }, series, label, small }: TimeChartProps): ReactNode {
  const t = useTranslations("audit");
  const format = useFormatter();
  const [current, setCurrent] = useState(overTime.length - 1);
  const top = roundedUp(Math.max(...overTime.map((bucket) => bucket[series])));
  const tickEvery = Math.ceil(overTime.length / MOST_TICKS);
  const when = (from: string): string =>
    format.dateTime(new Date(from), unit === "hour" ? { hour: "numeric" } : { day: "numeric", month: "short" });

  function move(event: KeyboardEvent<HTMLElement>): void {
    const step = STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    event.currentTarget.querySelectorAll("a")[current + step]?.focus();
  }

  return (
    <div className={clsx("flex gap-2 text-xs text-muted", !small && "pt-2 pb-6")}>
      {!small && (
        <div aria-hidden className="-my-2 flex flex-col justify-between text-right tabular-nums">
          {[top, top / 2, 0].map((mark) => (
            <span key={mark}>{format.number(mark, { notation: "compact", maximumFractionDigits: 2 })}</span>
          ))}
        </div>
      )}
      <div
        role="group"
        aria-label={label}
        onKeyDown={move}
        className={clsx("relative flex min-w-0 flex-1 border-b", small ? "h-10" : "h-44 border-t")}
      >
        {!small && <div className="absolute inset-x-0 top-1/2 border-t" />}
        {overTime.map(({ from, to, [series]: count }, at) => (
          <Link
            key={from}
            prefetch={false}
            href={logHref({ from, to, concern: series === "all" ? undefined : series })}
            tabIndex={at === current ? 0 : -1}
            onFocus={() => setCurrent(at)}
            aria-label={t("activity.bar", { when: when(from), count })}
            title={t("activity.bar", { when: when(from), count })}
            className="relative flex min-w-0 flex-1 items-end justify-center rounded-t-sm -outline-offset-2 hover:bg-hover/60"
          >
            <span
              className={clsx("w-3/4 max-w-14 rounded-t-sm", SERIES_COLOURS[series], count > 0 && "min-h-0.5")}
              style={{ height: `${(count / top) * 100}%` }}
            />
            {!small && (overTime.length - 1 - at) % tickEvery === 0 && (
              <span
                aria-hidden
                className={clsx(
                  "absolute top-full mt-1.5 whitespace-nowrap",
                  ((overTime.length - 1 - at) / tickEvery) % 2 === 1 && "@max-lg:hidden",
                )}
              >
                {when(from)}
              </span>
            )}
          </Link>
        ))}
      </div>
    </div>
  );
}

/** The next round number whose half is whole too. */
function roundedUp(most: number): number {
  const scale = 10 ** Math.floor(Math.log10(Math.max(most, 1)));
  const tops = [1, 1.5, 2, 3, 4, 6, 8, 10].map((step) => step * scale);
  return tops.find((top) => top >= most && top % 2 === 0) ?? 2;
}
