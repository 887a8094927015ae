"use client";

import clsx from "clsx";
import { ChevronDown } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { useFieldControl } from "./field";

interface SelectProps extends ComponentProps<"select"> {
  options?: readonly { value: string; label: string; disabled?: boolean }[];
  /** The label of a first choice with the value "". */
  placeholder?: string;
}

/** The browser's own select, for short fixed lists. Give it `options`, or <option> children. */
export function Select({ options, placeholder, className, children, ...rest }: SelectProps): ReactNode {
  return (
    <span className={clsx("relative flex min-w-0 items-center", className)}>
      <select {...useFieldControl()} {...rest} className="control appearance-none truncate pr-7">
        {placeholder !== undefined && <option value="">{placeholder}</option>}
        {options?.map(({ value, label, disabled }) => (
          <option key={value} value={value} disabled={disabled}>
            {label}
          </option>
        ))}
        {children}
      </select>
      <ChevronDown className="pointer-events-none absolute right-2 size-3.5 text-muted" />
    </span>
  );
}
