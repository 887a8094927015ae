"use client";

import { Monitor, Smartphone } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { api } from "@/components/ui/api";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { RelativeTime } from "@/components/ui/date-time";
import type { Session } from "@/lib/directory/user-sessions";
import { ConfirmedButton } from "./confirmed-button";

// Browsers name each other in their user agent, so the more particular ones come first.
const BROWSERS = { Edge: /Edg/, Firefox: /Firefox|FxiOS/, Chrome: /Chrom|CriOS/, Safari: /Safari/ };
const SYSTEMS = {
  Android: /Android/,
  iOS: /iPhone|iPad/,
  Windows: /Windows/,
  macOS: /Macintosh/,
  ChromeOS: /CrOS/,
  Linux: /Linux/,
};

export function SessionsCard({ userId, sessions }: { userId: string; sessions: Session[] }): ReactNode {
  const t = useTranslations("users");
  const end =
    (path = "") =>
    () =>
      api(`/users/${userId}/sessions${path}`, { method: "DELETE" });
  const texts = { consequence: t("endConsequence"), success: t("ended") };
  return (
    <Card
      flush
      title={t("sessions")}
      description={sessions.length > 0 ? t("sessionsHelp") : t("noSessions")}
      actions={
        sessions.some(({ current }) => !current) && (
          <ConfirmedButton
            {...texts}
            label={sessions.some(({ current }) => current) ? t("endOthers") : t("endAll")}
            question={t("endAllQuestion")}
            run={end()}
          />
        )
      }
    >
      {sessions.length > 0 && (
        <ul className="divide-y">
          {sessions.map(({ id, current, userAgent, address, lastSeenAt }) => (
            <li key={id} className="flex items-center gap-3 px-4 py-2.5">
              {userAgent?.includes("Mobile") ? (
                <Smartphone className="text-muted" />
              ) : (
                <Monitor className="text-muted" />
              )}
              <div className="min-w-0 flex-1">
                <p className="font-medium">{deviceOf(userAgent ?? "") || t("unknownDevice")}</p>
                <p className="text-xs text-muted">
                  {address && `${address} · `}
                  {t.rich("activeAt", { time: () => <RelativeTime value={lastSeenAt} /> })}
                </p>
              </div>
              {current ? (
                <Badge tone="success">{t("thisDevice")}</Badge>
              ) : (
                <ConfirmedButton
                  {...texts}
                  size="sm"
                  label={t("end")}
                  question={t("endQuestion")}
                  run={end(`/${id}`)}
                />
              )}
            </li>
          ))}
        </ul>
      )}
    </Card>
  );
}

function deviceOf(userAgent: string): string {
  return [BROWSERS, SYSTEMS]
    .flatMap((patterns) => Object.entries(patterns).find(([, pattern]) => pattern.test(userAgent))?.[0] ?? [])
    .join(", ");
}
