"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Dialog, type DialogProps } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/notice";

interface FormDialogProps extends Pick<DialogProps, "title" | "description" | "onClose" | "size" | "children"> {
  submitLabel: string;
  onSubmit: () => void;
  pending: boolean;
  disabled?: boolean;
  danger?: boolean;
  /** A refusal that belongs to no field. */
  error?: string;
}

/** A dialog with Cancel and one button that saves. */
export function FormDialog(props: FormDialogProps): ReactNode {
  const { submitLabel, onSubmit, pending, disabled, danger, error, children, ...dialog } = props;
  const t = useTranslations("ui");
  return (
    <Dialog
      {...dialog}
      onSubmit={() => !disabled && onSubmit()}
      footer={
        <>
          <Button onClick={dialog.onClose}>{t("cancel")}</Button>
          <Button type="submit" variant={danger ? "danger" : "primary"} pending={pending} disabled={disabled}>
            {submitLabel}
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
