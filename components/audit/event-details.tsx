"use client";

import { Undo2 } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { GeometryChange } from "@/components/map/geometry-change";
import { Button, LinkButton } from "@/components/ui/button";
import { useDateFormat } from "@/components/ui/date-time";
import { recordHref } from "@/lib/fields/addresses";
import type { EventDetail } from "@/lib/history/types";
import { logHref } from "./addresses";
import { DifferenceTable } from "./difference-table";
import { Unanswered } from "./unanswered";
import { UndoDialog } from "./undo-dialog";
import { useAnswer } from "./use-answer";

interface EventDetailsProps {
  id: string;
  onUndone: () => void;
  inRecord?: boolean;
}

export function EventDetails({ id, onUndone, inRecord }: EventDetailsProps): ReactNode {
  const t = useTranslations("audit");
  const formatDate = useDateFormat();
  const [undoing, setUndoing] = useState(false);
  const { value: event, ...waiting } = useAnswer<EventDetail>(`/audit/events/${id}`);
  if (!event) return <Unanswered {...waiting} rows={2} />;

  const { differences, geometry, undo, entity, id: recordId, cause } = event;
  const facts = [
    formatDate(event.at, "exact"),
    event.user,
    event.organization,
    t.has(`channels.${event.channel}`) ? t(`channels.${event.channel}`) : event.channel,
    event.address,
    t("detail.number", { event: id }),
  ];
  const isEmptyUpdate = event.action === "update" && differences.length === 0 && !geometry;
  return (
    <div className="flex flex-col gap-3">
      <div className="flex flex-wrap items-center gap-2">
        <p className="min-w-0 flex-1 basis-64 text-xs text-muted wrap-anywhere">{facts.filter(Boolean).join(" · ")}</p>
        {!inRecord && (
          <>
            {cause &&
              (event.action === "import" ||
                Boolean(undo?.related) ||
                cause.kind === "import" ||
                cause.kind === "catalog") && (
                <LinkButton size="sm" href={logHref({ cause: cause.id })}>
                  {t(event.action === "import" ? "detail.members" : "detail.sameAction")}
                </LinkButton>
              )}
            {entity && recordId && (
              <LinkButton size="sm" href={logHref({ entity, id: recordId })}>
                {t("detail.history")}
              </LinkButton>
            )}
            {entity && recordId && event.recordOpens && (
              <LinkButton size="sm" href={recordHref(entity, recordId)}>
                {t("detail.open")}
              </LinkButton>
            )}
          </>
        )}
        {undo && !(inRecord && undo.kind === "delete") && (
          <Button size="sm" icon={<Undo2 />} onClick={() => setUndoing(true)}>
            {t(`undo.${undo.kind}.button`)}
          </Button>
        )}
      </div>
      {differences.length > 0 && <DifferenceTable differences={differences} />}
      {geometry && <GeometryChange {...geometry} />}
      {event.erased ? (
        <p className="text-muted">{t("detail.erased")}</p>
      ) : (
        isEmptyUpdate && <p className="text-muted">{t("detail.noFields")}</p>
      )}
      {undoing && undo && (
        <UndoDialog
          event={event}
          plan={undo}
          onClose={() => setUndoing(false)}
          onUndone={() => {
            setUndoing(false);
            waiting.reload();
            onUndone();
          }}
        />
      )}
    </div>
  );
}
