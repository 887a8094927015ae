"use client";

import { useTranslations } from "next-intl";
import Link from "next/link";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { MAX_QUERY_LENGTH, type SourceDescription } from "@/lib/sources/types";
import { sourceHref, useSourcePage } from "./use-source-page";

const HITS_A_SOURCE = 3;

/** What an external source has for a search. It stands apart from the ranked hits, so a slow source holds none of them up. */
export function SourceHits({
  source,
  q,
  onLeave,
}: {
  source: SourceDescription;
  q: string;
  onLeave?: () => void;
}): ReactNode {
  const t = useTranslations("sources");
  const { page } = useSourcePage(source.name, { q: q.slice(0, MAX_QUERY_LENGTH), limit: HITS_A_SOURCE });
  if (!page || (page.records.length === 0 && !page.sourceDown)) return null;
  const details = source.columns.filter((name) => name !== source.title);
  return (
    <section aria-label={source.label} className="shrink-0 border-t px-1 py-2">
      <div className="flex items-center gap-2 px-2 text-xs text-muted">
        <span className="font-medium">{source.label}</span>
        {page.sourceDown && <Badge tone="warning">{t("cached")}</Badge>}
        <Link
          className="link ml-auto py-1"
          prefetch={false}
          href={`${sourceHref(source.name)}?${new URLSearchParams({ q })}`}
          onClick={onLeave}
        >
          {t("showAll")}
        </Link>
      </div>
      {page.records.map(({ id, values }) => (
        <Link
          key={id}
          prefetch={false}
          href={sourceHref(source.name, id)}
          onClick={onLeave}
          className="block truncate rounded-md px-2 py-1 hover:bg-hover"
        >
          <span className="font-medium">{values[source.title] || id}</span>{" "}
          <span className="text-muted">{details.flatMap((name) => values[name] || []).join(" · ")}</span>
        </Link>
      ))}
    </section>
  );
}
