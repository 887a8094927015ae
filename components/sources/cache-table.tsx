"use client";

import { RefreshCw } from "lucide-react";
import { useFormatter, useTranslations } from "next-intl";
import { type ReactNode, useEffect } from "react";
import { api } from "@/components/ui/api";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { RelativeTime } from "@/components/ui/date-time";
import { refreshPage } from "@/components/ui/refresh";
import { Table, Td, Th, Tr } from "@/components/ui/table";
import { useApiAction } from "@/components/ui/use-action";
import type { SourceStatus } from "@/lib/sources/types";
import { sourceHref } from "./use-source-page";

const TONES = { refreshing: "info", failing: "danger", ready: "success", empty: "neutral" } as const;
const DETAIL = "max-sm:hidden";

export function CacheTable({ caches }: { caches: SourceStatus[] }): ReactNode {
  const [t, format] = [useTranslations("sources"), useFormatter()];
  const refresh = useApiAction((name: string) => api(`${sourceHref(name)}/refresh`, { method: "POST" }), {
    onSuccess: refreshPage,
  });
  const busy = caches.some(({ refreshing }) => refreshing);
  useEffect(() => {
    const timer = busy ? setInterval(refreshPage, 1500) : undefined;
    return () => clearInterval(timer);
  }, [busy]);

  return (
    <Table label={t("admin.title")}>
      <thead>
        <Tr>
          <Th>{t("admin.source")}</Th>
          <Th>{t("admin.state")}</Th>
          <Th className={DETAIL}>{t("admin.searched")}</Th>
          <Th numeric className={DETAIL}>
            {t("admin.cached")}
          </Th>
          <Th className={DETAIL}>{t("admin.refreshed")}</Th>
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
              <Td className="py-2">
                <div className="font-medium">{label}</div>
                <div className="text-xs text-muted">{host}</div>
              </Td>
              <Td className="py-2">
                <Badge tone={TONES[state]}>{t(`admin.states.${state}`)}</Badge>
                {failure && <div className="mt-1 text-xs text-danger">{failure}</div>}
              </Td>
              <Td className={DETAIL}>{size && t(`admin.sizes.${size}`)}</Td>
              <Td numeric className={DETAIL}>
                {format.number(cached)}
              </Td>
              <Td className={DETAIL}>{refreshedAt && <RelativeTime value={refreshedAt} />}</Td>
              <Td className="text-right">
                <Button
                  size="sm"
                  icon={<RefreshCw />}
                  disabled={refreshing}
                  aria-label={`${t("refresh")}: ${label}`}
                  onClick={() => void refresh.run(name)}
                >
                  <span className="max-sm:hidden">{t("refresh")}</span>
                </Button>
              </Td>
            </Tr>
          );
        })}
      </tbody>
    </Table>
  );
}
