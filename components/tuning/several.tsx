"use client";

import type { ReactNode } from "react";
import { MultiCombobox } from "@/components/ui/combobox";
import type { Option } from "@/lib/fields/field";

interface SeveralProps {
  options: Option[];
  value: string[];
  "aria-label"?: string;
  onChange: (value: string[]) => void;
}

/** Picks names. One that the files give and the options lack stays, under its own name. */
export function Several({ value, onChange, ...picker }: SeveralProps): ReactNode {
  const optionOf = (name: string): Option =>
    picker.options.find((option) => option.value === name) ?? { value: name, label: name };
  return (
    <MultiCombobox
      {...picker}
      value={value.map(optionOf)}
      onChange={(next) => onChange(next.map((option) => option.value))}
    />
  );
}
