import clsx from "clsx";
import type { ReactNode } from "react";

export interface ChoiceText {
  /** Without a label, put the control in a Field or give it `aria-label`. */
  label?: ReactNode;
  help?: ReactNode;
}

/** The clickable text beside a checkbox, radio button or switch. */
export function ChoiceLabel(props: ChoiceText & { className?: string; children: ReactNode }): ReactNode {
  const { label, help, className, children } = props;
  const box = "flex min-h-6 min-w-6 shrink-0 items-center";
  if (!label) return <span className={clsx(box, "inline-flex align-middle", className)}>{children}</span>;
  return (
    <label className={clsx("flex w-fit cursor-pointer items-start has-disabled:cursor-default", className)}>
      <span className={clsx(box, "pr-2")}>{children}</span>
      <span className="min-w-0 py-0.5">
        {label}
        {help && <span className="block text-xs text-muted">{help}</span>}
      </span>
    </label>
  );
}
