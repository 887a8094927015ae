"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Button } from "./button";
import { Dialog, type DialogProps } from "./dialog";
import { Notice } from "./notice";

interface FormDialogProps extends Pick<DialogProps, "title" | "description" | "onClose" | "size" | "children"> {
  /** Save by default. */
  submitLabel?: string;
  onSubmit: (form: FormData) => void;
  pending: boolean;
  disabled?: boolean;
  danger?: boolean;
  /** A refusal that belongs to no field. */
  error?: string;
  /** A button that stands apart from the other two. */
  aside?: ReactNode;
}

/** A dialog with Cancel and one button that saves. */
export function FormDialog(props: FormDialogProps): ReactNode {
  const { submitLabel, onSubmit, pending, disabled, danger, error, aside, children, ...dialog } = props;
  const t = useTranslations("ui");
  return (
    <Dialog
      {...dialog}
      onSubmit={(form) => !disabled && onSubmit(form)}
      footer={
        <>
          {aside && <div className="mr-auto">{aside}</div>}
          <Button onClick={dialog.onClose}>{t("cancel")}</Button>
          <Button type="submit" variant={danger ? "danger" : "primary"} pending={pending} disabled={disabled}>
            {submitLabel ?? t("save")}
          </Button>
        </>
      }
    >
      <div className="flex flex-col gap-4">
        {children}
        {error && <Notice tone="danger">{error}</Notice>}
      </div>
    </Dialog>
  );
}
