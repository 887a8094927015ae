import clsx from "clsx";
import Link from "next/link";
import type { ComponentProps, ReactNode } from "react";
import { Spinner } from "./spinner";

const VARIANTS = {
  primary: "bg-accent text-white shadow-xs hover:bg-accent-hover",
  secondary: "border border-line-strong bg-surface text-ink shadow-xs hover:bg-hover",
  ghost: "text-muted hover:bg-hover hover:text-ink",
  danger: "bg-danger-fill text-white shadow-xs hover:brightness-90",
};
const SIZES = { sm: "h-7 px-2 text-xs", md: "h-8 px-3 text-sm", lg: "h-10 px-4 text-base" };
const SQUARES = { sm: "size-7", md: "size-8", lg: "size-10" };

export interface ButtonLook {
  /** A screen has at most one primary button. */
  variant?: keyof typeof VARIANTS;
  size?: keyof typeof SIZES;
}

export function buttonClass({ variant = "secondary", size = "md" }: ButtonLook = {}, square = false): string {
  return clsx(
    "inline-flex shrink-0 items-center justify-center gap-1.5 rounded-md font-medium whitespace-nowrap select-none",
    "disabled:pointer-events-none disabled:opacity-50 aria-pressed:bg-accent-soft aria-pressed:text-accent-ink",
    VARIANTS[variant],
    square ? SQUARES[size] : SIZES[size],
  );
}

interface ButtonProps extends ButtonLook, ComponentProps<"button"> {
  icon?: ReactNode;
  /** Shows a spinner and ignores presses, but keeps the focus, which `disabled` would lose. */
  pending?: boolean;
}

export function Button({ variant, size, icon, pending, className, children, ...rest }: ButtonProps): ReactNode {
  return (
    <button
      type="button"
      {...rest}
      {...(pending && { type: "button", onClick: undefined, "aria-disabled": true })}
      className={clsx(buttonClass({ variant, size }), className)}
    >
      {pending ? <Spinner /> : icon}
      {children}
    </button>
  );
}

interface IconButtonProps extends ButtonLook, ComponentProps<"button"> {
  /** The accessible name and the tooltip. */
  label: string;
}

/** A square button whose child is an icon. */
export function IconButton({ variant = "ghost", size, label, className, ...rest }: IconButtonProps): ReactNode {
  const classes = clsx(buttonClass({ variant, size }, true), className);
  return <button type="button" aria-label={label} title={label} {...rest} className={classes} />;
}

interface LinkButtonProps extends ButtonLook, ComponentProps<"a"> {
  href: string;
  icon?: ReactNode;
}

/** A link that looks like a button. With `download`, or to the API, it bypasses the router. */
export function LinkButton({ variant, size, icon, className, children, ...rest }: LinkButtonProps): ReactNode {
  const Anchor = rest.download !== undefined || rest.href.startsWith("/api/") ? "a" : Link;
  return (
    <Anchor {...rest} className={clsx(buttonClass({ variant, size }), className)}>
      {icon}
      {children}
    </Anchor>
  );
}
