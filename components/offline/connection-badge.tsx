"use client";

import { CloudOff, RefreshCw } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useEffect, useSyncExternalStore } from "react";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { toast } from "@/components/ui/toast";
import { connection, isOutdated, watchNetwork } from "./connection";

/** Shows in the top bar while the portal cannot be reached, or has a newer release than this page. */
export function ConnectionBadge(): ReactNode {
  const t = useTranslations("offline");
  const isOffline = useSyncExternalStore(connection.subscribe, connection.get, connection.initial) === "offline";
  const outdated = useSyncExternalStore(isOutdated.subscribe, isOutdated.get, isOutdated.initial);
  const help = t("lost");
  useEffect(watchNetwork, []);
  useEffect(() => void (isOffline && toast(help, { tone: "danger" })), [isOffline, help]);
  if (isOffline) {
    return (
      <Badge tone="warning" title={help}>
        <CloudOff /> {t("badge")}
      </Badge>
    );
  }
  return (
    outdated && (
      <Button size="sm" icon={<RefreshCw />} title={t("releaseHelp")} onClick={() => location.reload()}>
        <span className="max-sm:sr-only">{t("release")}</span>
      </Button>
    )
  );
}
