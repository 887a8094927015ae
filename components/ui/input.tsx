"use client";

import clsx from "clsx";
import type { ComponentProps, ReactNode } from "react";
import { useFieldControl } from "./field";

interface InputProps extends ComponentProps<"input"> {
  /** Shown inside the box, before the text. */
  icon?: ReactNode;
}

export function Input({ icon, className, ...rest }: InputProps): ReactNode {
  const field = useFieldControl();
  if (!icon) return <input {...field} {...rest} className={clsx("control", className)} />;
  return (
    <span className={clsx("relative flex min-w-0 items-center", className)}>
      <span className="pointer-events-none absolute left-2.5 text-muted">{icon}</span>
      <input {...field} {...rest} className="control pl-8" />
    </span>
  );
}
