"use client";

import { FolderOpen } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import { toast } from "@/components/ui/toast";
import { DeviceFailure } from "@/lib/offline/protocol";
import { openBundleFile } from "./device";
import { changeDeviceState } from "./device-state";
import { useDeviceState } from "./use-device";

/** Puts a bundle that was saved as a file on this device. It needs no connection. */
export function OpenFileButton({ labelClass }: { labelClass?: string }): ReactNode {
  const t = useTranslations("offline");
  const { profile } = useDeviceState();
  const picker = useRef<HTMLInputElement>(null);
  const [pending, setPending] = useState(false);

  async function open(file: File): Promise<void> {
    setPending(true);
    try {
      const index = await openBundleFile(file);
      changeDeviceState(({ epoch }) => ({ epoch: epoch + 1 }));
      toast(t("fileOpened", { name: profile?.indexes.find(({ name }) => name === index)?.label ?? index }));
    } catch (error) {
      toast(t(`failures.${error instanceof DeviceFailure ? error.code : "storage"}`), { tone: "danger" });
    }
    setPending(false);
  }

  return (
    <>
      <Button
        icon={<FolderOpen />}
        pending={pending}
        disabled={!profile?.indexes.length}
        onClick={() => picker.current?.click()}
      >
        <span className={labelClass}>{t("openFile")}</span>
      </Button>
      <input
        ref={picker}
        hidden
        type="file"
        accept=".gz,.json"
        onChange={({ target }) => {
          if (target.files?.[0]) void open(target.files[0]);
          target.value = "";
        }}
      />
    </>
  );
}
