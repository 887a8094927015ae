"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Button } from "./button";
import { Dialog, type DialogProps } from "./dialog";

interface ConfirmDialogProps extends Pick<
  DialogProps,
  "open" | "onClose" | "title" | "description" | "children" | "size"
> {
  /** Names the act, such as "Delete group". */
  confirmLabel: string;
  onConfirm: () => void;
  /** For what cannot be undone: the button is red, and the focus starts on Cancel. */
  danger?: boolean;
  pending?: boolean;
}

export function ConfirmDialog({ confirmLabel, onConfirm, danger, pending, ...dialog }: ConfirmDialogProps): ReactNode {
  const t = useTranslations("ui");
  return (
    <Dialog
      {...dialog}
      role="alertdialog"
      footer={
        <>
          <Button data-autofocus={danger || undefined} onClick={dialog.onClose}>
            {t("cancel")}
          </Button>
          <Button
            data-autofocus={!danger || undefined}
            variant={danger ? "danger" : "primary"}
            pending={pending}
            onClick={onConfirm}
          >
            {confirmLabel}
          </Button>
        </>
      }
    />
  );
}
