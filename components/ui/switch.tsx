"use client";

import type { ComponentProps, ReactNode } from "react";
import { ChoiceLabel, type ChoiceText } from "./choice-label";
import { useFieldControl } from "./field";

type SwitchProps = ChoiceText & Omit<ComponentProps<"input">, "type">;

/** A checkbox for a setting that takes effect at once. */
export function Switch({ label, help, className, ...rest }: SwitchProps): ReactNode {
  return (
    <ChoiceLabel label={label} help={help} className={className}>
      <span className="relative flex items-center">
        <input
          type="checkbox"
          role="switch"
          {...useFieldControl()}
          {...rest}
          className="peer h-4.5 w-8 appearance-none rounded-full bg-muted/70 checked:bg-accent enabled:cursor-pointer disabled:opacity-50"
        />
        <span className="pointer-events-none absolute left-0.5 size-3.5 rounded-full bg-white transition-transform peer-checked:translate-x-3.5" />
      </span>
    </ChoiceLabel>
  );
}
