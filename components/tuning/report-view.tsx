"use client";

import { useFormatter, useTranslations } from "next-intl";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Select } from "@/components/ui/select";
import { useUrlState } from "@/components/ui/use-url-state";
import { recordHref } from "@/lib/fields/addresses";
import type { Option } from "@/lib/fields/field";
import type { SearchReport } from "@/lib/tuning/report";
import type { Synonym } from "@/lib/tuning/types";
import { type SynonymChoices, SynonymDialog } from "./synonym-dialog";
import { useChange } from "./use-change";

const PERIODS = [7, 30, 90, 365];

interface Row {
  label: string;
  href: string;
  count: number;
  action?: ReactNode;
}

export function ReportView({
  report,
  days,
  ...known
}: SynonymChoices & { report: SearchReport; days: number }): ReactNode {
  const [t, { setParams }, change] = [useTranslations("tuning"), useUrlState(), useChange()];
  const [synonym, setSynonym] = useState<Partial<Synonym>>();
  const { searches, withoutResult, retentionDays } = report;
  const [shorter, setShorter] = useState<number>();
  const keepFor = (count: number): void => {
    setShorter(undefined);
    void change.run("PATCH", ["report"], { retentionDays: count });
  };
  const choices = (key: string, counts: number[]): Option[] =>
    [...new Set(counts)]
      .sort((a, b) => a - b)
      .map((count) => ({ value: String(count), label: t(key, { days: count }) }));
  const rowOf = ({ query, searches: count }: SearchReport["top"][number]): Row => ({
    label: query,
    count,
    href: `/search?${new URLSearchParams({ q: query })}`,
  });
  const failed = report.failed.map((search) => ({
    ...rowOf(search),
    action: (
      <Button
        size="sm"
        aria-label={`${t("synonyms.add")}: ${search.query}`}
        onClick={() => setSynonym({ expression: search.query, language: search.language })}
      >
        {t("synonyms.add")}
      </Button>
    ),
  }));

  return (
    <>
      <div className="flex flex-wrap items-center gap-2">
        <p className="min-w-64 flex-1 text-muted">{t("report.summary", { searches, withoutResult })}</p>
        <div className="flex gap-2">
          <Select
            aria-label={t("report.period")}
            options={choices("report.last", [...PERIODS, days])}
            value={days}
            onChange={({ target }) => setParams({ days: target.value })}
          />
          <Select
            aria-label={t("report.retention")}
            options={choices("report.keep", [0, ...PERIODS, retentionDays])}
            value={retentionDays}
            onChange={({ target }) =>
              (Number(target.value) < retentionDays ? setShorter : keepFor)(Number(target.value))
            }
          />
        </div>
      </div>
      <div className="grid items-start gap-4 @4xl:grid-cols-3">
        <Ranking title={t("report.failed")} rows={failed} />
        <Ranking title={t("report.top")} rows={report.top.map(rowOf)} />
        <Ranking
          title={t("report.attached")}
          rows={report.attached.map(({ id, title, count }) => ({
            label: title,
            count,
            href: recordHref("solutions", id),
          }))}
        />
      </div>
      {shorter !== undefined && (
        <ConfirmDialog
          danger
          title={t("report.shortenQuestion")}
          description={t("report.shortenHelp", { days: shorter })}
          confirmLabel={t("report.keep", { days: shorter })}
          onConfirm={() => keepFor(shorter)}
          onClose={() => setShorter(undefined)}
        />
      )}
      {synonym && <SynonymDialog synonym={synonym} {...known} onClose={() => setSynonym(undefined)} />}
    </>
  );
}

function Ranking({ title, rows }: { title: string; rows: Row[] }): ReactNode {
  const [t, format] = [useTranslations("tuning"), useFormatter()];
  return (
    <Card title={title}>
      {rows.length === 0 && <p className="text-muted">{t("report.empty")}</p>}
      <ol>
        {rows.map(({ label, href, count, action }) => (
          <li key={href} className="flex min-h-8 items-center gap-2">
            <Link className="link min-w-0 flex-1 truncate" prefetch={false} href={href} title={label}>
              {label}
            </Link>
            {action}
            <span className="min-w-6 text-right text-muted tabular-nums">{format.number(count)}</span>
          </li>
        ))}
      </ol>
    </Card>
  );
}
