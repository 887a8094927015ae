"use client";

import { RefreshCw } from "lucide-react";
import { useFormatter, useTranslations } from "next-intl";
import { useRouter } from "next/navigation";
import { type ReactNode, useEffect } from "react";
import { api } from "@/components/ui/api";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { RelativeTime } from "@/components/ui/date-time";
import { Table, Td, Th, Tr } from "@/components/ui/table";
import { useApiAction } from "@/components/ui/use-action";
import type { SourceStatus } from "@/lib/sources/types";
import { sourceHref } from "./use-source-page";

const TONES = { refreshing: "info", failing: "danger", ready: "success", empty: "neutral" } as const;

export function CacheTable({ caches }: { caches: SourceStatus[] }): ReactNode {
  const [t, format, router] = [useTranslations("sources"), useFormatter(), useRouter()];
  const refresh = useApiAction((name: string) => api(`${sourceHref(name)}/refresh`, { method: "POST" }), {
    onSuccess: () => router.refresh(),
  });
  const busy = caches.some(({ refreshing }) => refreshing);
  useEffect(() => {
    const timer = busy ? setInterval(() => router.refresh(), 1500) : undefined;
    return () => clearInterval(timer);
  }, [busy, router]);

  return (
    <Table label={t("admin.title")}>
      <thead>
        <Tr>
          <Th>{t("admin.source")}</Th>
          <Th>{t("admin.state")}</Th>
          <Th>{t("admin.searched")}</Th>
          <Th numeric>{t("admin.cached")}</Th>
          <Th>{t("admin.refreshed")}</Th>
          <Th>
            <span className="sr-only">{t("refresh")}</span>
          </Th>
        </Tr>
      </thead>
      <tbody>
        {caches.map(({ name, label, host, size, cached, refreshedAt, refreshing, failure }) => {
          const state = refreshing ? "refreshing" : failure ? "failing" : refreshedAt ? "ready" : "empty";
          return (
            <Tr key={name}>
              <Td>
                <div className="font-medium">{label}</div>
                <div className="text-xs text-muted">{host}</div>
              </Td>
              <Td>
                <Badge tone={TONES[state]}>{t(`admin.states.${state}`)}</Badge>
                {failure && <div className="text-xs whitespace-normal text-danger">{failure}</div>}
              </Td>
              <Td>{size && t(`admin.sizes.${size}`)}</Td>
              <Td numeric>{format.number(cached)}</Td>
              <Td>{refreshedAt && <RelativeTime value={refreshedAt} />}</Td>
              <Td className="text-right">
                <Button
                  size="sm"
                  icon={<RefreshCw />}
                  disabled={refreshing}
                  aria-label={`${t("refresh")}: ${label}`}
                  onClick={() => void refresh.run(name)}
                >
                  {t("refresh")}
                </Button>
              </Td>
            </Tr>
          );
        })}
      </tbody>
    </Table>
  );
}
