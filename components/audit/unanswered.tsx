import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { SkeletonRows } from "@/components/ui/skeleton";

/** Stands in while an answer is on its way, or says why none came. */
export function Unanswered({ error, reload, rows }: { error?: string; reload: () => void; rows: number }): ReactNode {
  const t = useTranslations("ui");
  if (error === undefined) return <SkeletonRows rows={rows} />;
  return (
    <Notice
      tone="danger"
      actions={
        <Button size="sm" onClick={reload}>
          {t("retry")}
        </Button>
      }
    >
      {error}
    </Notice>
  );
}
