"use client";

import { type ComponentProps, type ReactNode, useEffect, useImperativeHandle, useRef } from "react";
import { ChoiceLabel, type ChoiceText } from "./choice-label";
import { useFieldControl } from "./field";

interface CheckboxProps extends ChoiceText, Omit<ComponentProps<"input">, "type"> {
  indeterminate?: boolean;
}

export function Checkbox({ label, help, indeterminate = false, className, ref, ...rest }: CheckboxProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  useImperativeHandle(ref, () => input.current as HTMLInputElement, []);
  // After every render, because a click clears the flag.
  useEffect(() => {
    if (input.current) input.current.indeterminate = indeterminate;
  });
  return (
    <ChoiceLabel label={label} help={help} className={className}>
      <input type="checkbox" {...useFieldControl()} {...rest} ref={input} className="size-4 enabled:cursor-pointer" />
    </ChoiceLabel>
  );
}
