"use client";

import clsx from "clsx";
import type { ComponentProps, ReactNode } from "react";
import { useFieldControl } from "./field";

/** Starts at `rows` lines and grows with its text. */
export function Textarea({ rows = 3, className, style, ...rest }: ComponentProps<"textarea">): ReactNode {
  return (
    <textarea
      {...useFieldControl()}
      {...rest}
      rows={rows}
      style={{ minHeight: `calc(${rows}lh + 0.875rem)`, ...style }}
      className={clsx("control field-sizing-content max-h-[60vh] py-1.5", className)}
    />
  );
}
