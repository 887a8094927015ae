"use client";

import clsx from "clsx";
import { createContext, type ReactNode, use, useId } from "react";

export interface FieldControl {
  id?: string;
  "aria-describedby"?: string;
  "aria-invalid"?: true;
  "aria-required"?: true;
}

const FieldContext = createContext<FieldControl>({});

/** The attributes that tie a control to the Field around it. Spread them on a control of your own. */
export function useFieldControl(): FieldControl {
  return use(FieldContext);
}

interface FieldProps {
  label: ReactNode;
  help?: ReactNode;
  error?: string;
  required?: boolean;
  /** Keeps the label for screen readers only. */
  hideLabel?: boolean;
  /** For several controls under one label, each with a name of its own. */
  group?: boolean;
  id?: string;
  className?: string;
  children: ReactNode;
}

/** A label, help and an error around one control, which finds them by itself. */
export function Field(props: FieldProps): ReactNode {
  const { label, help, error, required, hideLabel, group, className, children } = props;
  const generatedId = useId();
  const id = props.id ?? generatedId;
  const describedBy = clsx(error && `${id}-error`, help && `${id}-help`) || undefined;
  const control: FieldControl = {
    id,
    "aria-describedby": describedBy,
    "aria-invalid": error ? true : undefined,
    "aria-required": required || undefined,
  };
  const Label = group ? "span" : "label";
  return (
    <div
      className={clsx("flex min-w-0 flex-col gap-1.5", className)}
      {...(group && { role: "group", "aria-labelledby": `${id}-label`, "aria-describedby": describedBy })}
    >
      <div className={hideLabel ? "sr-only" : "flex gap-1 text-sm font-medium"}>
        <Label id={`${id}-label`} {...(!group && { htmlFor: id })}>
          {label}
        </Label>
        {required && (
          <span aria-hidden className="text-muted">
            *
          </span>
        )}
      </div>
      <FieldContext value={group ? {} : control}>{children}</FieldContext>
      {error && (
        <p id={`${id}-error`} role="alert" className="text-xs text-danger">
          {error}
        </p>
      )}
      {help && (
        <div id={`${id}-help`} className="text-xs text-muted">
          {help}
        </div>
      )}
    </div>
  );
}
