"use client";

import { Copy } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Button, type ButtonLook, IconButton } from "./button";
import { toast } from "./toast";

interface CopyButtonProps extends ButtonLook {
  /** A function is called at the press, for text such as the page's address. */
  text: string | (() => string);
  label?: string;
  iconOnly?: boolean;
}

export function CopyButton({ text, label, iconOnly, ...look }: CopyButtonProps): ReactNode {
  const t = useTranslations("ui");

  async function copy(): Promise<void> {
    const value = typeof text === "string" ? text : text();
    try {
      await navigator.clipboard.writeText(value);
      toast(t("copied"));
    } catch {
      // Browsers withhold the clipboard from pages served over plain HTTP.
      prompt(t("copyByHand"), value);
    }
  }

  return iconOnly ? (
    <IconButton {...look} label={label ?? t("copy")} onClick={copy}>
      <Copy />
    </IconButton>
  ) : (
    <Button {...look} icon={<Copy />} onClick={copy}>
      {label ?? t("copy")}
    </Button>
  );
}
