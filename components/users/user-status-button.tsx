"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { refreshPage } from "@/components/ui/refresh";
import { api } from "@/components/ui/api";
import { Button } from "@/components/ui/button";
import { useApiAction } from "@/components/ui/use-action";
import { ConfirmedButton } from "./confirmed-button";

export function UserStatusButton({ id, name, disabled }: { id: string; name: string; disabled: boolean }): ReactNode {
  const t = useTranslations("users");
  const toggle = (): Promise<void> => api(`/users/${id}`, { method: "PATCH", body: { disabled: !disabled } });
  const enable = useApiAction(toggle, { success: t("enabledUser", { name }), onSuccess: refreshPage });
  return disabled ? (
    <Button pending={enable.pending} onClick={() => enable.run()}>
      {t("enable")}
    </Button>
  ) : (
    <ConfirmedButton
      label={t("disable")}
      question={t("disableQuestion", { name })}
      consequence={t("disableConsequence")}
      success={t("disabledUser", { name })}
      run={toggle}
    />
  );
}
