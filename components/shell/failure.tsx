"use client";

import { RotateCw, TriangleAlert } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useTransition } from "react";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";

/** Stands in for a page that failed. The digest finds the cause in the server's log. */
export function Failure({ error, retry }: { error: Error & { digest?: string }; retry: () => void }): ReactNode {
  const t = useTranslations("shell");
  const [pending, startTransition] = useTransition();
  return (
    <EmptyState
      page
      icon={<TriangleAlert />}
      title={t("failure.title")}
      description={
        <>
          <p>{t("failure.text")}</p>
          {error.digest && <p className="mt-2 text-xs">{t("failure.reference", { digest: error.digest })}</p>}
        </>
      }
      action={
        <Button icon={<RotateCw />} pending={pending} onClick={() => startTransition(retry)}>
          {t("failure.retry")}
        </Button>
      }
    />
  );
}
