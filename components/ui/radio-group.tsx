"use client";

import clsx from "clsx";
import { type ReactNode, useId } from "react";
import { ChoiceLabel } from "./choice-label";
import { useFieldControl } from "./field";

interface RadioGroupProps<T extends string> {
  options: readonly { value: T; label: ReactNode; help?: ReactNode; disabled?: boolean }[];
  value?: T | null;
  defaultValue?: T;
  onChange?: (value: T) => void;
  /** The accessible name, when the group is not inside a Field. */
  label?: string;
  name?: string;
  inline?: boolean;
  disabled?: boolean;
  className?: string;
}

export function RadioGroup<T extends string>(props: RadioGroupProps<T>): ReactNode {
  const { options, value, defaultValue, onChange, label, name, inline, disabled, className } = props;
  const field = useFieldControl();
  const generatedName = useId();
  return (
    <div
      role="radiogroup"
      {...field}
      aria-label={label}
      aria-labelledby={!label && field.id ? `${field.id}-label` : undefined}
      className={clsx("flex", inline ? "flex-wrap gap-x-4 gap-y-1" : "flex-col gap-1", className)}
    >
      {options.map((option) => (
        <ChoiceLabel key={option.value} label={option.label} help={option.help}>
          <input
            type="radio"
            name={name ?? generatedName}
            value={option.value}
            {...(value === undefined
              ? { defaultChecked: option.value === defaultValue }
              : { checked: option.value === value })}
            disabled={disabled || option.disabled}
            onChange={() => onChange?.(option.value)}
            className="size-4"
          />
        </ChoiceLabel>
      ))}
    </div>
  );
}
