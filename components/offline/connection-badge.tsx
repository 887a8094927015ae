"use client";

import { CloudOff } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useEffect, useSyncExternalStore } from "react";
import { Badge } from "@/components/ui/badge";
import { toast } from "@/components/ui/toast";
import { connection, watchNetwork } from "./connection";

/** Shows in the top bar while the portal cannot be reached. */
export function ConnectionBadge(): ReactNode {
  const t = useTranslations("offline");
  const isOffline = useSyncExternalStore(connection.subscribe, connection.get, connection.initial) === "offline";
  const help = t("lost");
  useEffect(watchNetwork, []);
  useEffect(() => void (isOffline && toast(help, { tone: "danger" })), [isOffline, help]);
  return (
    isOffline && (
      <Badge tone="warning" title={help}>
        <CloudOff /> {t("badge")}
      </Badge>
    )
  );
}
