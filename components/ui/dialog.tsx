"use client";

import clsx from "clsx";
import { X } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useId, useLayoutEffect, useRef } from "react";
import { IconButton } from "./button";

const WIDTHS = { sm: "max-w-sm", md: "max-w-lg", lg: "max-w-3xl", xl: "max-w-6xl" };
const FIRST_CONTROL = "[data-autofocus], :is(input:not([type=hidden]), select, textarea):not(:disabled)";

export interface DialogProps {
  /** True when left out, for a dialog that is rendered only while it is wanted. */
  open?: boolean;
  /** Asked for by Escape and the close button. The dialog stays until `open` changes. */
  onClose: () => void;
  title: ReactNode;
  description?: ReactNode;
  /** Buttons, the primary one last. */
  footer?: ReactNode;
  /** Makes body and footer one form, so that Enter and a submit button in the footer work. */
  onSubmit?: (form: FormData) => void;
  size?: keyof typeof WIDTHS;
  /** Makes it a sheet of full height at that edge. */
  side?: "left" | "right";
  role?: "alertdialog";
  children?: ReactNode;
}

/** A modal dialog. Its first control, or the one marked `data-autofocus`, takes the focus. */
export function Dialog({ open = true, ...props }: DialogProps): ReactNode {
  return open && <OpenDialog {...props} />;
}

function OpenDialog(props: DialogProps): ReactNode {
  const { onClose, title, description, footer, onSubmit, size = "md", side, role, children } = props;
  const t = useTranslations("ui");
  const id = useId();
  const element = useRef<HTMLDialogElement>(null);

  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    dialog?.querySelector<HTMLElement>(FIRST_CONTROL)?.focus();
    return () => dialog?.close();
  }, []);

  const content = (
    <>
      {children && <div className="min-h-0 flex-1 overflow-y-auto px-5 pt-1 pb-5">{children}</div>}
      {footer && <div className="flex flex-wrap justify-end gap-2 border-t bg-subtle px-5 py-3">{footer}</div>}
    </>
  );
  return (
    <dialog
      ref={element}
      role={role}
      aria-labelledby={`${id}-title`}
      aria-describedby={description ? `${id}-description` : undefined}
      onKeyDown={(event) => event.key === "Escape" && event.stopPropagation()}
      onCancel={(event) => {
        if (event.target !== event.currentTarget) return;
        event.preventDefault();
        onClose();
      }}
      // Browsers close a dialog on a second Escape whatever the page says. The owner decides, so reopen it.
      onClose={({ target, currentTarget }) =>
        target === currentTarget && currentTarget.isConnected && !currentTarget.open && currentTarget.showModal()
      }
      onMouseDown={(event) => side && event.target === event.currentTarget && onClose()}
      className={clsx(
        "w-[calc(100%-1.5rem)] flex-col overflow-hidden bg-raised text-left text-sm font-normal whitespace-normal text-ink shadow-popup backdrop:bg-black/45 open:flex",
        WIDTHS[size],
        side ? "h-dvh max-h-none" : "mx-auto mt-[8dvh] max-h-[84dvh] rounded-xl border",
        side === "left" && "mr-auto border-r",
        side === "right" && "ml-auto border-l",
      )}
    >
      <div className="flex items-start gap-3 px-5 pt-4 pb-3">
        <div className="min-w-0 flex-1 wrap-anywhere">
          <h2 id={`${id}-title`} className="text-lg font-semibold">
            {title}
          </h2>
          {description && (
            <div id={`${id}-description`} className="mt-1 text-muted">
              {description}
            </div>
          )}
        </div>
        <IconButton label={t("close")} size="sm" className="-mr-2" onClick={onClose}>
          <X />
        </IconButton>
      </div>
      {onSubmit ? (
        <form
          noValidate
          className="flex min-h-0 flex-1 flex-col"
          onSubmit={(event) => {
            event.preventDefault();
            event.stopPropagation();
            onSubmit(new FormData(event.currentTarget));
          }}
        >
          {content}
        </form>
      ) : (
        content
      )}
    </dialog>
  );
}
