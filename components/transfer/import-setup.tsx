"use client";

import clsx from "clsx";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { Notice } from "@/components/ui/notice";
import { SkeletonRows } from "@/components/ui/skeleton";
import { Spinner } from "@/components/ui/spinner";
import type { ImportOptions } from "@/lib/transfer/import-options";
import type { ImportOffer } from "@/lib/transfer/views";
import { ColumnsCard } from "./columns-card";
import { type ChosenLinks, DestinationCard } from "./destination-card";
import { PreviewCard } from "./preview-card";
import { ReadingCard } from "./reading-card";
import { usePreview } from "./use-preview";
import { withoutFlags } from "./without-flags";

interface SetupProps {
  id: string;
  fileName: string;
  offer: ImportOffer;
  options: ImportOptions;
  links: ChosenLinks;
  onChange: (changes: Partial<ImportOptions>, links?: ChosenLinks) => void;
  onStart: (options: ImportOptions) => void;
}

/** Fewer are imported in about the time that a page takes. */
const NOTICEABLE_ROWS = 500;

/** Every choice of an import on one page, with a preview that follows them. */
export function ImportSetup({ id, onStart, ...props }: SetupProps): ReactNode {
  const t = useTranslations("import");
  const { options, onChange } = props;
  const { preview, error, loading } = usePreview(id, options);
  const isOpen = !preview || error !== undefined || preview.fault !== null || preview.questions.length > 0;
  const isStopped = Boolean(preview?.report.rejected) && !options.skipBadRows;
  const isBlocked = loading || isOpen || preview.report.rows === 0;
  const hint = isOpen ? "hints.open" : isStopped ? "hints.badRows" : undefined;

  return (
    <>
      <DestinationCard {...props} preview={preview} />
      {props.offer.blocksOthers && preview && preview.report.rows >= NOTICEABLE_ROWS && (
        <Notice tone="warning">{t("blocksOthers")}</Notice>
      )}
      {error && <Notice tone="danger">{withoutFlags(error)}</Notice>}
      {loading && !preview && <SkeletonRows />}
      {preview && !error && (
        <ColumnsCard preview={preview} options={options} onChange={onChange}>
          {preview.fault && <Notice tone="warning">{withoutFlags(preview.fault)}</Notice>}
        </ColumnsCard>
      )}
      {(preview || error) && <ReadingCard preview={preview} options={options} onChange={onChange} />}
      {preview && !error && (
        <div aria-busy={loading} className={clsx(loading && "animate-pulse")}>
          <PreviewCard preview={preview} />
        </div>
      )}
      {options.into && (
        <div className="sticky bottom-0 z-2 -mb-4 flex flex-wrap items-center gap-x-4 gap-y-2 border-t bg-surface py-3 @2xl:-mb-5">
          <Checkbox
            label={t("skipBadRows")}
            checked={options.skipBadRows ?? false}
            onChange={(event) => onChange({ skipBadRows: event.target.checked })}
          />
          <p role="status" className="flex min-w-0 flex-1 basis-40 items-center text-muted">
            {loading ? <Spinner /> : t(hint ?? (options.skipBadRows ? "hints.skipping" : "hints.allOrNothing"))}
          </p>
          <div className="ml-auto flex gap-2">
            {preview && preview.checked < preview.report.rows && (
              <Button disabled={isBlocked} onClick={() => onStart({ ...options, dryRun: true })}>
                {t("checkAll")}
              </Button>
            )}
            <Button variant="primary" disabled={isBlocked || isStopped} onClick={() => onStart(options)}>
              {preview?.isWhole && !options.skipBadRows ? t("importRows", { count: preview.report.rows }) : t("start")}
            </Button>
          </div>
        </div>
      )}
    </>
  );
}
