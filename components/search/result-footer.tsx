import { ChevronLeft, ChevronRight } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { IconButton } from "@/components/ui/button";
import { Kbd } from "@/components/ui/kbd";
import type { SearchResponse } from "@/lib/search/types";
import { PAGE_SIZE } from "./search-state";

interface ResultFooterProps {
  response?: SearchResponse;
  page: number;
  canAttach: boolean;
  canOpen: boolean;
  onTurn(step: number): void;
}

/** The keys that apply to the selected hit, and the pages. */
export function ResultFooter({ response, page, canAttach, canOpen, onTurn }: ResultFooterProps): ReactNode {
  const t = useTranslations("searchCenter");
  if (!response || response.hits.length === 0) return null;
  const before = (page - 1) * PAGE_SIZE;
  const hints = [["enter", t("preview")], canAttach ? ["mod+enter", t("attach")] : ["shift+enter", t("open")]];
  return (
    <div className="pointer-coarse:not-has-[nav]:hidden flex h-9 shrink-0 items-center gap-3 border-t pr-2 pl-3 text-xs text-muted @3xl/center:pl-4">
      {hints.slice(0, canOpen ? 2 : 1).map(([keys = "", label]) => (
        <span key={keys} className="flex items-center gap-1 pointer-coarse:hidden">
          <Kbd keys={keys} /> {label}
        </span>
      ))}
      {(page > 1 || response.next) && (
        <nav aria-label={t("pages")} className="ml-auto flex items-center">
          <span className="mr-1 whitespace-nowrap tabular-nums">
            {before + 1}–{before + response.hits.length}
          </span>
          <IconButton size="sm" label={t("previousPage")} disabled={page === 1} onClick={() => onTurn(-1)}>
            <ChevronLeft />
          </IconButton>
          <IconButton size="sm" label={t("nextPage")} disabled={!response.next} onClick={() => onTurn(1)}>
            <ChevronRight />
          </IconButton>
        </nav>
      )}
    </div>
  );
}
