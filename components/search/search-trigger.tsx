"use client";

import { Search } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Kbd } from "@/components/ui/kbd";
import { openSearch } from "./pane-state";

/** The top bar's way into the Search Center. */
export function SearchTrigger(): ReactNode {
  const t = useTranslations("searchCenter");
  return (
    <button
      type="button"
      data-search-trigger
      aria-keyshortcuts="/ Control+K"
      onClick={() => openSearch()}
      className="flex h-8 shrink-0 items-center gap-2 rounded-md border bg-subtle px-2 text-muted hover:bg-hover hover:text-ink md:not-[body:has([data-search-center])_*]:w-56"
    >
      <Search />
      <span className="flex-1 text-left max-md:sr-only">{t("search")}</span>
      <span aria-hidden className="flex max-md:hidden">
        <Kbd keys="/" />
      </span>
    </button>
  );
}
