"use client";

import { Plus } from "lucide-react";
import { useLocale, useTranslations } from "next-intl";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { Button, type ButtonLook, LinkButton } from "@/components/ui/button";
import { useShortcut } from "@/components/ui/use-shortcut";
import { confirmLeave } from "@/components/ui/use-unsaved-guard";
import { inPhrase } from "@/lib/fields/wording";

interface NewButtonProps extends ButtonLook {
  /** What one record is called, unless `label` gives the whole text. */
  singular?: string;
  label?: string;
  href?: string;
  /** Instead of `href`. */
  onClick?: () => void;
}

/** A screen's way to a new record. N presses it. */
export function NewButton({
  singular = "",
  label,
  href,
  onClick,
  variant = "primary",
  size,
}: NewButtonProps): ReactNode {
  const [t, forms] = [useTranslations("records"), useTranslations("forms")];
  const locale = useLocale();
  const router = useRouter();
  const text = label ?? t("new", { singular: inPhrase(singular, locale) });
  useShortcut("n", text, () => (href ? confirmLeave() && router.push(href) : onClick?.()), {
    group: forms("shortcuts"),
  });
  const shared = { variant, size, icon: <Plus />, "aria-keyshortcuts": "N", children: text };
  return href ? <LinkButton href={href} {...shared} /> : <Button onClick={onClick} {...shared} />;
}
