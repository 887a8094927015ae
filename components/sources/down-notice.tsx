"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useDateFormat } from "@/components/ui/date-time";
import { Notice } from "@/components/ui/notice";
import type { Freshness } from "@/lib/sources/types";

export function DownNotice({ sourceDown, refreshedAt }: Omit<Freshness, "from">): ReactNode {
  const [t, format] = [useTranslations("sources"), useDateFormat()];
  return (
    sourceDown && (
      <Notice tone="warning">{refreshedAt ? t("down", { when: format(refreshedAt) }) : t("unavailable")}</Notice>
    )
  );
}
