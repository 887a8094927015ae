"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { CopyButton } from "@/components/ui/copy-button";
import { Dialog } from "@/components/ui/dialog";
import { Textarea } from "@/components/ui/textarea";

interface SecretDialogProps {
  title: string;
  description: string;
  secret: string;
  onClose: () => void;
}

/** Shows a token or a link for the only time. */
export function SecretDialog({ secret, ...dialog }: SecretDialogProps): ReactNode {
  const t = useTranslations("ui");
  return (
    <Dialog {...dialog} footer={<Button onClick={dialog.onClose}>{t("done")}</Button>}>
      <div className="flex items-start gap-2">
        <Textarea
          rows={2}
          readOnly
          aria-label={dialog.title}
          value={secret}
          className="min-w-0 flex-1 resize-none font-mono break-all"
          onFocus={({ target }) => target.select()}
        />
        <CopyButton variant="primary" text={secret} />
      </div>
    </Dialog>
  );
}
