import clsx from "clsx";
import { ArrowUpRight, FileText, Paperclip } from "lucide-react";
import { useTranslations } from "next-intl";
import { memo, type MouseEvent, type ReactNode, type RefObject, useEffect, useRef } from "react";
import { IconButton } from "@/components/ui/button";
import { useDateFormat } from "@/components/ui/date-time";
import type { OfferedCategory, SearchHit } from "@/lib/search/types";
import { Highlighted } from "./highlighted";
import { hitKey } from "./search-state";
import type { HitCommands } from "./use-hit-commands";
import { useLasting } from "./use-lasting";
import type { Selection } from "./use-selection";
import { useValueText } from "./use-value-text";

const NEEDS_LABEL = ["boolean", "integer", "bigint", "decimal", "float"];
const FADES_AFTER_MS = 300;

interface ResultListProps {
  id: string;
  selection: Selection;
  commands: HitCommands;
  categories: OfferedCategory[];
  /** The list still answers what was typed a moment ago. */
  outdated: boolean;
}

/** A grid, because the options of a list box may not hold links and buttons. */
export function ResultList({ id, selection, commands, categories, outdated }: ResultListProps): ReactNode {
  const t = useTranslations("searchCenter");
  const { hits, selected } = selection;
  const list = useRef<HTMLDivElement>(null);
  const faded = useLasting(outdated, FADES_AFTER_MS);
  const selectedKey = selected && hitKey(selected);
  useEffect(() => {
    list.current?.querySelector("[aria-selected=true]")?.scrollIntoView({ block: "nearest" });
  }, [selectedKey]);

  const latest = useRef(commands);
  useEffect(() => void (latest.current = commands));

  if (hits.length === 0) return null;
  return (
    <div
      ref={list}
      id={id}
      role="grid"
      aria-label={t("results")}
      aria-busy={outdated}
      className={clsx("min-h-0 flex-1 scroll-py-1 overflow-y-auto p-1", faded && "opacity-60 transition-opacity")}
    >
      {hits.map((hit, row) => (
        <ResultRow
          key={hitKey(hit)}
          id={`${id}-${row}`}
          hit={hit}
          selected={hit === selected}
          category={categories.find(({ name }) => name === hit.searchCategory)?.label}
          canAttach={commands.canAttach(hit)}
          canOpen={commands.canOpen}
          latest={latest}
        />
      ))}
    </div>
  );
}

interface ResultRowProps {
  id: string;
  hit: SearchHit;
  selected: boolean;
  category?: string;
  canAttach: boolean;
  canOpen: boolean;
  latest: RefObject<HitCommands>;
}

/** A keystroke shows its letter without drawing the rows again. */
const ResultRow = memo(function ResultRow({
  id,
  hit,
  selected,
  category,
  canAttach,
  canOpen,
  latest,
}: ResultRowProps): ReactNode {
  const t = useTranslations("searchCenter");
  const formatDate = useDateFormat();
  const valueText = useValueText();
  const tabIndex = selected ? 0 : -1;
  const run = (command: Parameters<HitCommands["run"]>[0]) => (event: MouseEvent) => {
    event.stopPropagation();
    // With a modifier, the title is a link like any other.
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    latest.current.run(command, hit);
  };

  return (
    <div
      role="row"
      aria-selected={selected}
      onClick={run("preview")}
      className={clsx(
        "group relative cursor-pointer rounded-md px-2 py-2 @3xl/center:px-3",
        selected ? "bg-accent-soft" : "hover:bg-subtle",
      )}
    >
      <div role="gridcell" id={id} className="max-w-3xl space-y-0.5">
        <a
          href={hit.url}
          tabIndex={tabIndex}
          onClick={run("open")}
          className={clsx(
            "line-clamp-2 w-fit text-base font-medium wrap-anywhere hover:underline",
            canAttach ? "mr-14" : "mr-7",
          )}
        >
          <Highlighted text={hit.title} ranges={hit.highlights.title} />
        </a>
        {hit.snippet && (
          <p className="line-clamp-2 wrap-anywhere text-muted">
            <Highlighted text={hit.snippet} ranges={hit.highlights.snippet} />
          </p>
        )}
        <p className="flex flex-wrap items-center gap-x-1.5 text-xs text-muted *:max-w-full *:truncate *:not-last:after:ml-1.5 *:not-last:after:content-['·']">
          <span className="font-medium">{category}</span>
          {hit.columns
            .filter(({ text }) => text)
            .map((column) => (
              <span key={column.field} title={column.label}>
                {/* A bare number or "Yes" would say nothing. */}
                <span className={clsx(!NEEDS_LABEL.includes(column.type) && "sr-only")}>{column.label}: </span>
                {valueText(column.type, column.value, column.text)}
              </span>
            ))}
          {hit.date && !hit.columns.some(({ value }) => value === hit.date) && (
            <span suppressHydrationWarning>{formatDate(hit.date, "date")}</span>
          )}
          {hit.file && (
            <span>
              <FileText className="mr-0.5 inline size-3 align-[-2px]" />
              {hit.file.name}
            </span>
          )}
        </p>
      </div>
      <div
        role="gridcell"
        className={clsx("absolute top-1.5 right-1 flex", !selected && "opacity-0 group-hover:opacity-100")}
      >
        {canAttach && (
          <IconButton size="sm" label={t("attach")} tabIndex={tabIndex} onClick={run("attach")}>
            <Paperclip />
          </IconButton>
        )}
        {canOpen && (
          <IconButton size="sm" label={t("open")} tabIndex={-1} onClick={run("open")}>
            <ArrowUpRight />
          </IconButton>
        )}
      </div>
    </div>
  );
});
