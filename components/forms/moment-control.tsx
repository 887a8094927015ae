"use client";

import type { ReactNode, SyntheticEvent } from "react";
import { Input } from "@/components/ui/input";
import { useHydrated } from "@/components/ui/use-hydrated";
import type { FieldDescription } from "@/lib/fields/description";
import type { FieldValue } from "@/lib/fields/field";
import { wallClock } from "@/lib/fields/local-time";
import { UNFINISHED } from "@/lib/fields/typed";

const KINDS = {
  date: { type: "date", shape: /^\d{4,}-\d\d-\d\d/, max: "9999-12-31" },
  time: { type: "time", shape: /^\d\d:\d\d(:\d\d)?/, max: undefined },
  datetime: { type: "datetime-local", shape: /^\d{4,}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d)?/, max: "9999-12-31T23:59" },
};

interface MomentControlProps {
  field: Pick<FieldDescription, "type" | "control" | "step">;
  value: string;
  stored?: FieldValue;
  onChange: (value: string) => void;
}

/** The browser's own date and time pickers. Only a moment with a zone is converted, to and from the browser's. */
export function MomentControl({ field, value, stored, onChange }: MomentControlProps): ReactNode {
  const hydrated = useHydrated();
  const { type, shape, max } = KINDS[field.control === "date" || field.control === "time" ? field.control : "datetime"];
  const zoned = field.type === "instant";
  // A text column may hold a date that the picker cannot show.
  if (stored != null && stored !== "" && !shape.test(String(stored))) {
    return <Input value={value} onChange={(event) => onChange(event.target.value)} />;
  }
  const moment = zoned ? new Date(value) : undefined;
  const local = moment ? (hydrated && !Number.isNaN(moment.getTime()) ? wallClock(moment) : "") : value;
  const shown = (shape.exec(local)?.[0] ?? "").replace(" ", "T").replace(/(?<=\d\d:\d\d):00$/, "");

  function read({ currentTarget: input }: SyntheticEvent<HTMLInputElement>): void {
    if (input.validity.badInput) return value === UNFINISHED ? undefined : onChange(UNFINISHED);
    if (input.value === shown && value !== UNFINISHED) return;
    const entered = new Date(type === "date" ? `${input.value}T00:00` : input.value);
    onChange(zoned && input.value ? (entered.toJSON() ?? UNFINISHED) : input.value);
  }

  const step = field.control === "time" && field.step ? field.step * 60 : undefined;
  // A half-typed date raises no change event, so keys and leaving are watched too.
  return <Input type={type} value={shown} max={max} step={step} onChange={read} onKeyUp={read} onBlur={read} />;
}
