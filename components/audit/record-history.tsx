"use client";

import { History } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { EmptyState } from "@/components/ui/empty-state";
import { refreshPage } from "@/components/ui/refresh";
import type { EventPage } from "@/lib/history/types";
import { EventList } from "./event-list";
import { Unanswered } from "./unanswered";
import { useAnswer } from "./use-answer";

/** A record's history tab. It reads again when `version` changes. */
export function RecordHistory({ entity, id, version }: { entity: string; id: string; version?: number }): ReactNode {
  const t = useTranslations("audit");
  const [opened, setOpened] = useState<string | null>(null);
  const path = `/audit?${new URLSearchParams({ entity, id, brief: "true" })}`;
  const { value: page, ...waiting } = useAnswer<EventPage>(path, version);
  if (!page) return <Unanswered {...waiting} rows={4} />;
  if (page.events.length === 0) {
    return <EmptyState icon={<History />} title={t("list.noHistory")} description={t("list.noHistoryHint")} />;
  }
  return (
    <EventList
      inRecord
      first={page}
      filter={{ entity, id, brief: true }}
      opened={opened}
      onOpen={setOpened}
      onUndone={refreshPage}
    />
  );
}
