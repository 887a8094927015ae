"use client";

import { useTranslations } from "next-intl";
import Link from "next/link";
import { type ReactNode, useEffect } from "react";
import { Badge } from "@/components/ui/badge";
import { MAX_QUERY_LENGTH, type SourceDescription } from "@/lib/sources/types";
import { sourceHref, useSourcePage } from "./use-source-page";

const HITS_A_SOURCE = 3;

interface SourceHitsProps {
  sources: SourceDescription[];
  q: string;
  /** Is told of a source that has records for the search, and answers the way to take that back. */
  onFound(): () => void;
  onLeave?(): void;
}

/** What external sources have for a search. It stands apart from the ranked hits, so a slow source holds none of them up. */
export function SourceHits({ sources, ...shared }: SourceHitsProps): ReactNode {
  return (
    <div className="max-h-[40%] shrink-0 divide-y overflow-y-auto border-t empty:hidden">
      {sources.map((source) => (
        <HitsOf key={source.name} source={source} {...shared} />
      ))}
    </div>
  );
}

function HitsOf({
  source,
  q,
  onFound,
  onLeave,
}: Omit<SourceHitsProps, "sources"> & { source: SourceDescription }): ReactNode {
  const t = useTranslations("sources");
  const answer = useSourcePage(source.name, { q: q.slice(0, MAX_QUERY_LENGTH), limit: HITS_A_SOURCE });
  // After a failure, the page is that of an earlier search.
  const page = answer.failure ? undefined : answer.page;
  const hasRecords = Boolean(page?.records.length);
  useEffect(() => (hasRecords ? onFound() : undefined), [hasRecords, onFound]);
  if (!page || (!hasRecords && !page.sourceDown)) return null;
  const details = source.columns.filter((name) => name !== source.title);
  return (
    <section aria-label={source.label} className="p-1">
      <div className="flex min-h-7 items-center gap-2 px-2 text-xs text-muted @3xl/center:px-3">
        <span className="font-medium">{source.label}</span>
        {page.sourceDown && <Badge tone="warning">{t(page.refreshedAt ? "cached" : "silent")}</Badge>}
        {(page.total > page.records.length || (hasRecords && !page.totalIsExact)) && (
          <Link
            className="link ml-auto py-1"
            prefetch={false}
            href={`${sourceHref(source.name)}?${new URLSearchParams({ q })}`}
            onClick={onLeave}
          >
            {t("showAll", { count: page.total, exact: String(page.totalIsExact) })}
          </Link>
        )}
      </div>
      {page.records.map(({ id, values }) => (
        <Link
          key={id}
          prefetch={false}
          href={sourceHref(source.name, id)}
          onClick={onLeave}
          className="block truncate rounded-md px-2 py-1 -outline-offset-2 hover:bg-subtle @3xl/center:px-3"
        >
          <span className="mr-1 font-medium">{values[source.title] || id}</span>{" "}
          <span className="text-muted">{details.flatMap((name) => values[name] || []).join(" · ")}</span>
        </Link>
      ))}
    </section>
  );
}
