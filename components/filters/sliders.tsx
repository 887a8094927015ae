"use client";

import { useTranslations } from "next-intl";
import type { ComponentProps, ReactNode } from "react";
import { useFieldControl } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import type { ParameterDescription } from "@/lib/filters/parameter-types";

interface SliderProps {
  parameter: ParameterDescription;
  own: string[];
  set: (own: string[]) => void;
}

/** At its lowest it does not narrow. */
export function Slider({ parameter, own: [value = ""], set }: SliderProps): ReactNode {
  return (
    <Track
      {...useFieldControl()}
      parameter={parameter}
      rest={parameter.min}
      value={value}
      set={(next) => set([next])}
    />
  );
}

/** Two sliders when the parameter has bounds, else two boxes. An end that is left alone stays open. */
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
  return (
    <div className={sliding ? "grid grid-cols-[auto_1fr] items-center gap-x-2" : "grid grid-cols-2 gap-2"}>
      {ends.map(({ word, ...end }) => (
        <End key={word} {...{ word, sliding }}>
          {sliding ? (
            <Track aria-label={`${label}: ${word}`} parameter={parameter} {...end} />
          ) : (
            <Input
              aria-label={`${label}: ${word}`}
              type={type === "date" || type === "time" ? type : "text"}
              placeholder={word}
              value={end.value}
              onChange={({ target }) => end.set(target.value)}
            />
          )}
        </End>
      ))}
    </div>
  );
}

function End({ word, sliding, children }: { word: string; sliding: boolean; children: ReactNode }): ReactNode {
  return (
    <>
      {sliding && <span className="text-xs text-muted">{word}</span>}
      {children}
    </>
  );
}

interface TrackProps extends ComponentProps<"input"> {
  parameter: ParameterDescription;
  value: string;
  /** Where the thumb stands while there is no value. */
  rest: number | undefined;
  set: (value: string) => void;
}

function Track({ parameter: { min, max, step }, value, rest, set, ...input }: TrackProps): ReactNode {
  const t = useTranslations("filters");
  const shown = value || t("any");
  return (
    <div className="flex items-center gap-2">
      <input
        {...{ ...input, min, max, step }}
        type="range"
        className="h-7 min-w-0 flex-1 accent-accent"
        value={value || rest}
        aria-valuetext={shown}
        onChange={({ target }) => set(Number(target.value) === rest ? "" : target.value)}
      />
      <span aria-hidden className="w-14 text-right text-muted tabular-nums">
        {shown}
      </span>
    </div>
  );
}
