"use client";

import { CloudOff } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useEffect } from "react";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { Notice } from "@/components/ui/notice";
import type { ListedBundle } from "@/lib/bundles/list";
import type { SearchSetup } from "@/lib/bundles/profile-types";
import { BundleRow } from "./bundle-row";
import { startDevice } from "./device";
import { useDeviceState } from "./use-device";

interface BundleListProps {
  setup: SearchSetup;
  bundles: ListedBundle[];
}

/** The indexes that the user may take offline, and what this device has of each. */
export function BundleList({ setup, bundles }: BundleListProps): ReactNode {
  const t = useTranslations("offline");
  const { phase, shellReady, profile } = useDeviceState();
  useEffect(() => startDevice(setup), [setup]);

  if (bundles.length === 0) return <EmptyState icon={<CloudOff />} title={t("none")} description={t("noneHelp")} />;
  return (
    <>
      {phase === "unavailable" && <Notice tone="warning">{t("unavailable")}</Notice>}
      {phase === "erased" && <Notice tone="warning">{t("erased")}</Notice>}
      <Card flush>
        <ul aria-label={t("title")} className="divide-y">
          {bundles.map((bundle) => (
            <BundleRow key={bundle.index} bundle={bundle} />
          ))}
        </ul>
      </Card>
      {profile && shellReady !== undefined && (
        <Notice tone={shellReady ? "success" : "warning"} title={t(shellReady ? "shellReady" : "shellMissing")}>
          {t("erasure", { hours: profile.eraseAfterHours })}
        </Notice>
      )}
    </>
  );
}
