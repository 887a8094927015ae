"use client";

import { Download, Eraser, ShieldCheck } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { onDemand } from "@/components/forms/on-demand";
import { apiUrl } from "@/components/ui/api";
import { Button } from "@/components/ui/button";
import { Menu, MenuItem } from "@/components/ui/menu";
import type { LogFilter } from "./addresses";
import type { Erasable } from "./erase-dialog";

const VerifyDialog = onDemand(() => import("./verify-dialog").then((module) => module.VerifyDialog));
const EraseDialog = onDemand(() => import("./erase-dialog").then((module) => module.EraseDialog));

interface LogActionsProps {
  filter: LogFilter;
  /** Given only to those who may erase. */
  erasable?: Erasable;
}

export function LogActions({ filter, erasable }: LogActionsProps): ReactNode {
  const t = useTranslations("audit");
  const [dialog, setDialog] = useState<"verify" | "erase">();
  const close = (): void => setDialog(undefined);
  return (
    <>
      {erasable && (
        <Button variant="ghost" icon={<Eraser />} onClick={() => setDialog("erase")}>
          <span className="@max-xl:sr-only">{t("erase.button")}</span>
        </Button>
      )}
      <Menu label={t("export.button")} align="end" trigger={<Button icon={<Download />}>{t("export.button")}</Button>}>
        {(["csv", "xlsx"] as const).map((format) => (
          <MenuItem key={format} download href={apiUrl("/audit/export", { ...filter, format })}>
            {t(`export.${format}`)}
          </MenuItem>
        ))}
      </Menu>
      <Button icon={<ShieldCheck />} onClick={() => setDialog("verify")}>
        {t("verify.button")}
      </Button>
      {dialog === "verify" && <VerifyDialog onClose={close} />}
      {dialog === "erase" && erasable && <EraseDialog {...erasable} onClose={close} />}
    </>
  );
}
