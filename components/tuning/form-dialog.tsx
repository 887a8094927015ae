"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Dialog, type DialogProps } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/notice";
import type { ErrorBody } from "@/lib/errors/error-body";

interface FormDialogProps extends DialogProps {
  saving: { pending: boolean; error?: ErrorBody };
  /** A button that stands apart from Save and Cancel. */
  aside?: ReactNode;
}

export function FormDialog({ saving: { pending, error }, aside, children, ...dialog }: FormDialogProps): ReactNode {
  const ui = useTranslations("ui");
  const footer = (
    <>
      <div className="mr-auto">{aside}</div>
      <Button onClick={dialog.onClose}>{ui("cancel")}</Button>
      <Button variant="primary" type="submit" pending={pending}>
        {ui("save")}
      </Button>
    </>
  );
  return (
    <Dialog {...dialog} footer={footer}>
      {children}
      {error && <Notice tone="danger">{[error.message, ...Object.values(error.fields ?? {})].join(" ")}</Notice>}
    </Dialog>
  );
}
