"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge, type Tone } from "@/components/ui/badge";
import { CopyButton } from "@/components/ui/copy-button";
import { Notice } from "@/components/ui/notice";
import { Table, Td, Th, Tr } from "@/components/ui/table";
import type { ImportReport, Outcome, Problem } from "@/lib/transfer/report";
import { withoutFlags } from "./without-flags";

// What a preview and a finished import both show.

export const OUTCOME_TONES: Record<Outcome | "rejected", Tone> = {
  created: "success",
  updated: "info",
  unchanged: "neutral",
  rejected: "danger",
};

export function OutcomeCounts({ report }: { report: ImportReport<string> }): ReactNode {
  const t = useTranslations("import");
  const outcomes = (Object.keys(OUTCOME_TONES) as (keyof typeof OUTCOME_TONES)[]).filter((name) => report[name] > 0);
  return outcomes.map((name) => (
    <Badge key={name} tone={OUTCOME_TONES[name]}>
      {t(`counts.${name}`, { count: report[name] })}
    </Badge>
  ));
}

export function Notes({ notes }: { notes: string[] }): ReactNode {
  if (notes.length === 0) return null;
  return (
    <Notice>
      {notes.map((note) => (
        <p key={note}>{withoutFlags(note)}</p>
      ))}
    </Notice>
  );
}

export function ProblemTable({ problems }: { problems: Problem<string>[] }): ReactNode {
  const t = useTranslations("import");
  return (
    <Table label={t("problems")} className="max-h-80">
      <thead>
        <tr>
          <Th numeric>{t("row")}</Th>
          <Th>{t("column")}</Th>
          <Th className="@max-xl:hidden">{t("value")}</Th>
          <Th>{t("problem")}</Th>
        </tr>
      </thead>
      <tbody>
        {problems.map(({ row, column, value, message }, at) => (
          <Tr key={at}>
            <Td numeric className="w-px text-muted">
              {row}
            </Td>
            <Td className="whitespace-nowrap">{column}</Td>
            <Td className="max-w-48 truncate @max-xl:hidden">{value}</Td>
            <Td className="min-w-36 text-danger">{withoutFlags(message)}</Td>
          </Tr>
        ))}
      </tbody>
    </Table>
  );
}

export function Yaml({ text }: { text: string }): ReactNode {
  const t = useTranslations("import");
  return (
    <details>
      <summary className="cursor-pointer font-medium">{t("yaml")}</summary>
      <div className="mt-2 flex items-start gap-2 rounded-lg border bg-subtle p-3">
        <pre className="min-w-0 flex-1 text-xs whitespace-pre-wrap">{text}</pre>
        <CopyButton text={text} iconOnly size="sm" />
      </div>
    </details>
  );
}
