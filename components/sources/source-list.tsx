"use client";

import { RefreshCw, Search, SearchX } from "lucide-react";
import { useTranslations } from "next-intl";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { RelativeTime } from "@/components/ui/date-time";
import { EmptyState } from "@/components/ui/empty-state";
import { Input } from "@/components/ui/input";
import { Notice } from "@/components/ui/notice";
import { Pager } from "@/components/ui/pager";
import { SkeletonRows } from "@/components/ui/skeleton";
import { Table, Td, Th, Tr } from "@/components/ui/table";
import { useUrlState } from "@/components/ui/use-url-state";
import type { SourceDescription } from "@/lib/sources/types";
import { DownNotice } from "./down-notice";
import { sourceHref, useSourcePage } from "./use-source-page";

const PAGE_LENGTH = 25;

/** An external source's records: all of them, or those related to one record. */
export function SourceList({
  source,
  related,
}: {
  source: SourceDescription;
  related?: { entity: string; id: string };
}): ReactNode {
  const t = useTranslations("sources");
  const { params, setParams } = useUrlState();
  const prefix = related ? `${source.name}.` : "";
  const [q, setQ] = useState(params.get(`${prefix}q`) ?? "");
  const offset = Math.max(0, Math.floor(Number(params.get(`${prefix}offset`)) || 0));
  const { page, failure, loading, refresh } = useSourcePage(source.name, { q, offset, limit: PAGE_LENGTH, ...related });
  const columns = source.columns.flatMap((name) => source.fields.find((field) => field.name === name) ?? []);
  const turnTo = (next: number) => () => setParams({ [`${prefix}offset`]: next || null }, { shallow: true });
  const shown = offset + (page?.records.length ?? 0);

  return (
    <div className="flex flex-col gap-3">
      <div className="flex items-center gap-2">
        <Input
          type="search"
          icon={<Search />}
          className="max-w-72 flex-1"
          aria-label={t("search", { source: source.label })}
          placeholder={t("search", { source: source.label })}
          value={q}
          onChange={({ target }) => {
            setQ(target.value);
            setParams({ [`${prefix}q`]: target.value, [`${prefix}offset`]: null }, { shallow: true, replace: true });
          }}
        />
        <p className="ml-auto shrink-0 text-xs text-muted *:whitespace-nowrap max-sm:sr-only">
          {page?.from === "cache" &&
            !page.sourceDown &&
            page.refreshedAt &&
            t.rich("copied", { time: () => <RelativeTime value={page.refreshedAt ?? ""} /> })}
        </p>
        <Button
          className="max-sm:ml-auto"
          variant="ghost"
          icon={<RefreshCw />}
          pending={loading && page !== undefined}
          onClick={refresh}
        >
          {t("refresh")}
        </Button>
      </div>
      {failure && <Notice tone="danger">{failure}</Notice>}
      {!page && !failure && <SkeletonRows />}
      {page && <DownNotice {...page} />}
      {page?.records.length === 0 && (page.refreshedAt || !page.sourceDown) && (
        <EmptyState icon={<SearchX />} title={t("nothing")} />
      )}
      {page && page.records.length > 0 && (
        <>
          <Table label={source.label}>
            <thead>
              <Tr>
                {columns.map(({ name, label }) => (
                  <Th key={name}>{label}</Th>
                ))}
              </Tr>
            </thead>
            <tbody>
              {page.records.map(({ id, values }) => (
                <Tr key={id}>
                  {columns.map(({ name }, at) => (
                    <Td key={name} className="max-w-md truncate" title={values[name] ?? undefined}>
                      {at > 0 ? (
                        values[name]
                      ) : (
                        <Link className="link" prefetch={false} href={sourceHref(source.name, id)}>
                          {values[name] || id}
                        </Link>
                      )}
                    </Td>
                  ))}
                </Tr>
              ))}
            </tbody>
          </Table>
          <Pager
            label={source.label}
            previous={offset > 0 ? turnTo(Math.max(0, offset - PAGE_LENGTH)) : undefined}
            next={
              shown < page.total || (!page.totalIsExact && page.records.length === PAGE_LENGTH)
                ? turnTo(shown)
                : undefined
            }
          >
            {t(page.totalIsExact ? "range" : "openRange", { from: offset + 1, to: shown, total: page.total })}
          </Pager>
        </>
      )}
    </div>
  );
}
