"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { api } from "@/components/ui/api";
import { Button } from "@/components/ui/button";
import { useDateFormat } from "@/components/ui/date-time";
import { useApiAction } from "@/components/ui/use-action";
import type { EventQuery } from "@/lib/history/shapes";
import type { AuditEvent, EventPage } from "@/lib/history/types";
import { EventRow } from "./event-row";

interface EventListProps {
  first: EventPage;
  /** What `first` was read with, to read older events the same way. */
  filter: EventQuery;
  opened: string | null;
  onOpen: (event: string | null) => void;
  onUndone: () => void;
  inRecord?: boolean;
}

/** Events as sentences under their days. A row opens in place. */
export function EventList({ first, filter, opened, onOpen, ...rest }: EventListProps): ReactNode {
  const t = useTranslations("audit");
  const formatDate = useDateFormat();
  const [loaded, setLoaded] = useState({ first, older: [] as EventPage[] });
  const pages = [first, ...(loaded.first === first ? loaded.older : [])];
  const next = pages.at(-1)?.next;
  const more = useApiAction(() => api<EventPage>("/audit", { query: { ...filter, cursor: next } }), {
    onSuccess: (page) => setLoaded({ first, older: [...pages.slice(1), page] }),
  });

  const days = new Map<string, AuditEvent[]>();
  for (const event of pages.flatMap((page) => page.events)) {
    const day = formatDate(event.at, "date");
    days.set(day, [...(days.get(day) ?? []), event]);
  }
  return (
    <div role="group" aria-label={t("list.label")} className="@container flex flex-col gap-3">
      {[...days].map(([day, events], at) => (
        <div key={at} className="flex flex-col gap-1.5">
          <p suppressHydrationWarning className="text-xs font-medium text-muted">
            {day}
          </p>
          <ul className="overflow-clip rounded-lg border bg-surface">
            {events.map((event) => (
              <EventRow
                key={event.event}
                event={event}
                open={event.event === opened}
                onToggle={() => onOpen(event.event === opened ? null : event.event)}
                {...rest}
              />
            ))}
          </ul>
        </div>
      ))}
      {next && (
        <Button className="self-center" pending={more.pending} onClick={() => more.run()}>
          {t("list.older")}
        </Button>
      )}
    </div>
  );
}
