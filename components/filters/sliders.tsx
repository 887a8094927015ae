"use client";

import clsx from "clsx";
import { useLocale, useTranslations } from "next-intl";
import { type ComponentProps, Fragment, type ReactNode } from "react";
import { useFieldControl } from "@/components/ui/field";
import { localNumber } from "@/lib/fields/typed";
import type { ParameterDescription } from "@/lib/filters/parameter-types";
import { TypedInput } from "./typed-input";

interface SliderProps {
  parameter: ParameterDescription;
  own: string[];
  set: (own: string[]) => void;
}

/** At the end where it would let every value through, it does not narrow. */
export function Slider({ parameter, own: [value = ""], set }: SliderProps): ReactNode {
  const { operator, min, max } = parameter;
  const upTo = operator.startsWith("less");
  const passing = upTo ? { to: value } : { from: value, to: operator === "equal" ? value : undefined };
  return (
    <Track parameter={parameter} {...passing}>
      <Thumb {...useFieldControl()} {...{ parameter, value }} rest={upTo ? max : min} set={(next) => set([next])} />
    </Track>
  );
}

/** Two thumbs when the parameter has bounds, else two boxes. An end that is left alone stays open. */
export function RangeInputs({ parameter, own: [from = "", to = ""], set }: SliderProps): ReactNode {
  const t = useTranslations("filters");
  const { min, max, type, label } = parameter;
  const sliding = min !== undefined && max !== undefined;
  const crossed = (lower: string, upper: string): boolean =>
    sliding && lower !== "" && upper !== "" && Number(lower) > Number(upper);
  const ends = [
    { word: t("from"), value: from, rest: min, set: (next: string) => set([next, crossed(next, to) ? next : to]) },
    { word: t("to"), value: to, rest: max, set: (next: string) => set([crossed(from, next) ? next : from, next]) },
  ];
  if (sliding) {
    return (
      <Track {...{ parameter, from, to }}>
        {ends.map(({ word, ...end }) => (
          <Thumb key={word} aria-label={`${label}: ${word}`} parameter={parameter} {...end} />
        ))}
      </Track>
    );
  }
  return (
    <div className="grid grid-cols-[auto_minmax(0,1fr)] items-center gap-x-2 gap-y-1.5">
      {ends.map(({ word, ...end }) => (
        <Fragment key={word}>
          <span className="text-xs text-muted">{word}</span>
          <TypedInput aria-label={`${label}: ${word}`} type={type} value={end.value} onChange={end.set} />
        </Fragment>
      ))}
    </div>
  );
}

interface TrackProps {
  parameter: ParameterDescription;
  from?: string;
  to?: string;
  children: ReactNode;
}

/** A line on which the values that pass are marked, and those values in words. */
function Track({ parameter: { min = 0, max = 1 }, from, to, children }: TrackProps): ReactNode {
  const [t, locale] = [useTranslations("filters"), useLocale()];
  const share = (value: number): number => (100 * (value - min)) / (max - min);
  const span = from && to ? [...new Set([from, to])].join(" – ") : from ? `≥ ${from}` : to && `≤ ${to}`;
  return (
    <div className="flex items-center gap-2">
      <div className="relative flex h-7 min-w-0 flex-1 items-center px-2.5">
        <div className="relative h-1 flex-1 rounded-full bg-line-strong">
          {span && (
            <div
              className="absolute inset-y-0 rounded-full bg-accent"
              style={{ left: `${share(Number(from || min))}%`, right: `${100 - share(Number(to || max))}%` }}
            />
          )}
        </div>
        {children}
      </div>
      <span aria-hidden className={clsx("w-22 text-right tabular-nums", span ? "font-medium" : "text-muted")}>
        {span ? span.replace(/[\d.]+/g, (number) => localNumber(number, locale)) : t("any")}
      </span>
    </div>
  );
}

interface ThumbProps extends ComponentProps<"input"> {
  parameter: ParameterDescription;
  value: string;
  /** Where it stands while there is no value. */
  rest: number | undefined;
  set: (value: string) => void;
}

// Two inputs lie on one track, so only their thumbs take the pointer. Each browser has its own name for a thumb.
const THUMB = clsx(
  "absolute inset-0 size-full appearance-none rounded-md bg-transparent not-only-of-type:pointer-events-none",
  "[&::-webkit-slider-thumb]:pointer-events-auto [&::-webkit-slider-thumb]:size-5 [&::-webkit-slider-thumb]:cursor-grab",
  "[&::-webkit-slider-thumb]:appearance-none [&::-webkit-slider-thumb]:rounded-full [&::-webkit-slider-thumb]:border-2",
  "[&::-webkit-slider-thumb]:border-accent [&::-webkit-slider-thumb]:bg-raised focus-visible:[&::-webkit-slider-thumb]:bg-accent",
  "[&::-moz-range-thumb]:pointer-events-auto [&::-moz-range-thumb]:size-4 [&::-moz-range-thumb]:cursor-grab",
  "[&::-moz-range-thumb]:rounded-full [&::-moz-range-thumb]:border-2",
  "[&::-moz-range-thumb]:border-accent [&::-moz-range-thumb]:bg-raised focus-visible:[&::-moz-range-thumb]:bg-accent",
);

function Thumb({ parameter: { min, max, step, required }, value, rest, set, ...input }: ThumbProps): ReactNode {
  const t = useTranslations("filters");
  return (
    <input
      {...{ ...input, min, max, step }}
      type="range"
      className={THUMB}
      value={value || rest}
      aria-valuetext={value || t("any")}
      onChange={({ target }) => set(Number(target.value) === rest && !required ? "" : target.value)}
    />
  );
}
