import { ArrowLeft, ArrowUpRight, ChevronDown, ChevronUp, Paperclip } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useRef } from "react";
import { Button, IconButton } from "@/components/ui/button";
import { Detail, Details } from "@/components/ui/details";
import { Kbd } from "@/components/ui/kbd";
import { Notice } from "@/components/ui/notice";
import { SkeletonRows } from "@/components/ui/skeleton";
import type { OfferedCategory, SearchHit } from "@/lib/search/types";
import { PreviewBody, type PreviewBodyProps } from "./preview-body";
import { hitKey } from "./search-state";
import type { HitCommands } from "./use-hit-commands";
import { usePreview } from "./use-preview";
import { useValueText } from "./use-value-text";
import { useWordMarks } from "./use-word-marks";

export interface PreviewProps extends Pick<PreviewBodyProps, "Article"> {
  hit: SearchHit;
  category?: OfferedCategory;
  position: { row: number; rows: number };
  commands: HitCommands;
  /** The name of the record that the hit can be attached to. */
  hostTitle?: string;
  onClose(): void;
}

/** Covers the list where there is little room, and stands beside it where there is more. */
export function Preview({ hit, category, position, commands, hostTitle, Article, onClose }: PreviewProps): ReactNode {
  const t = useTranslations("searchCenter");
  const valueText = useValueText();
  const { preview, error } = usePreview(category?.index, hit.id);
  const content = useRef<HTMLDivElement>(null);
  useWordMarks(content, hit);
  const { row, rows } = position;
  const canAttach = commands.canAttach(hit);
  const field = commands.fieldFor(hit);

  return (
    <section
      aria-label={t("preview")}
      className="flex min-w-0 flex-col bg-surface @max-3xl/center:absolute @max-3xl/center:inset-0 @3xl/center:w-[min(55%,44rem)] @3xl/center:border-l"
    >
      <div className="flex h-9 shrink-0 items-center border-b px-2 text-xs text-muted">
        <IconButton size="sm" label={t("closePreview")} onClick={onClose}>
          <ArrowLeft />
        </IconButton>
        <span className="ml-1 min-w-0 flex-1 truncate font-medium">{category?.label}</span>
        <span className="mx-1 tabular-nums">{t("position", { row: row + 1, rows })}</span>
        <IconButton size="sm" label={t("previousHit")} disabled={row === 0} onClick={() => commands.move(-1)}>
          <ChevronUp />
        </IconButton>
        <IconButton size="sm" label={t("nextHit")} disabled={row === rows - 1} onClick={() => commands.move(1)}>
          <ChevronDown />
        </IconButton>
      </div>
      <div ref={content} className="flex min-h-0 flex-1 flex-col">
        <div
          key={hitKey(hit)}
          tabIndex={0}
          role="document"
          className="min-h-0 flex-1 space-y-4 overflow-y-auto p-4 -outline-offset-2 @3xl/center:px-6"
        >
          <h2 aria-live="polite" className="text-lg font-semibold wrap-anywhere">
            {hit.title}
          </h2>
          {preview ? (
            <PreviewBody preview={preview} hit={hit} Article={Article} online={commands.canOpen} />
          ) : (
            <>
              {error?.code !== "not_found" && <p className="text-base wrap-anywhere">{hit.snippet}</p>}
              <Details>
                {hit.columns
                  .filter(({ text }) => text)
                  .map(({ field, label, type, value, text }) => (
                    <Detail key={field} label={label}>
                      {valueText(type, value, text)}
                    </Detail>
                  ))}
              </Details>
              {error ? <Notice tone="warning">{error.message}</Notice> : <SkeletonRows rows={4} />}
            </>
          )}
        </div>
      </div>
      <div className="flex shrink-0 items-center gap-2 border-t px-3 py-2">
        {commands.canOpen ? (
          <Button icon={<ArrowUpRight />} onClick={() => commands.run("open", hit)}>
            {t("open")}
            <span aria-hidden className="flex pointer-coarse:hidden">
              <Kbd keys="enter" />
            </span>
          </Button>
        ) : (
          <p className="text-xs text-muted">{t("editingNeedsConnection")}</p>
        )}
        {canAttach && (
          <Button
            variant="primary"
            icon={<Paperclip />}
            className="min-w-0 shrink!"
            onClick={() => commands.run("attach", hit)}
          >
            <span className="truncate">{field ? t("fill", { field }) : t("attachTo", { title: hostTitle ?? "" })}</span>
            <span aria-hidden className="flex pointer-coarse:hidden">
              <Kbd keys="mod+enter" />
            </span>
          </Button>
        )}
      </div>
    </section>
  );
}
