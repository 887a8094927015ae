"use client";

import { useLocale } from "next-intl";
import { type ComponentProps, type ReactNode, useState } from "react";
import { Input } from "@/components/ui/input";
import { type FieldType, isNumeric } from "@/lib/fields/field";
import { localNumber, plainNumber } from "@/lib/fields/typed";

interface TypedInputProps extends Pick<ComponentProps<"input">, "placeholder" | "aria-label"> {
  type: FieldType;
  value: string;
  onChange: (value: string) => void;
}

/** A box for a parameter. A number shows in the user's spelling, and is handed on in the plain one. */
export function TypedInput({ type, value, onChange, ...rest }: TypedInputProps): ReactNode {
  const locale = useLocale();
  const [typed, setTyped] = useState("");
  if (!isNumeric(type)) {
    const kind = type === "date" || type === "time" ? type : "text";
    return <Input {...rest} type={kind} value={value} onChange={({ target }) => onChange(target.value)} />;
  }
  return (
    <Input
      {...rest}
      inputMode="decimal"
      value={plainNumber(typed, locale) === value ? typed : localNumber(value, locale)}
      onChange={({ target }) => {
        setTyped(target.value);
        onChange(plainNumber(target.value, locale));
      }}
    />
  );
}
