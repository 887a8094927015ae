"use client";

import { useFormatter, useTranslations } from "next-intl";
import { type ReactNode, useEffect } from "react";
import { Badge, type Tone } from "@/components/ui/badge";
import { DateTime } from "@/components/ui/date-time";
import { EmptyState } from "@/components/ui/empty-state";
import { refreshPage } from "@/components/ui/refresh";
import { Table, Td, Th, Tr } from "@/components/ui/table";
import { Tabs } from "@/components/ui/tabs";
import type { OfflineOverview } from "@/lib/bundles/administer";
import { isFinished, type JobStatus } from "@/lib/jobs/job";
import { useBytes } from "./use-bytes";

const TONES: Record<JobStatus, Tone> = {
  queued: "neutral",
  running: "info",
  done: "success",
  failed: "danger",
  cancelled: "neutral",
};
const REFRESH_MS = 2000;

/** The latest downloads, the revisions that were handed out, and the jobs that built large ones. */
export function BundleActivity({
  indexes,
  downloads,
  revisions,
  builds,
}: Pick<OfflineOverview, "indexes" | "downloads" | "revisions" | "builds">): ReactNode {
  const t = useTranslations("bundles");
  const [format, formatBytes] = [useFormatter(), useBytes()];
  const isBuilding = !builds.every(isFinished);
  useEffect(() => {
    if (!isBuilding) return;
    const timer = setInterval(refreshPage, REFRESH_MS);
    return () => clearInterval(timer);
  }, [isBuilding]);

  const labelOf = (index: string): string => indexes.find(({ name }) => name === index)?.label ?? index;
  const short = (revision: string): ReactNode => <code className="text-xs">{revision.slice(0, 8)}</code>;
  const tab = (
    id: string,
    columns: string[],
    rows: [at: string, ...cells: ReactNode[]][],
  ): { id: string; label: string; content: ReactNode } => ({
    id,
    label: t(`tabs.${id}`),
    content:
      rows.length === 0 ? (
        <EmptyState title={t(`empty.${id}`)} />
      ) : (
        <Rows label={t(`tabs.${id}`)} columns={["time", ...columns]} rows={rows} />
      ),
  });

  return (
    <Tabs
      label={t("activity")}
      tabs={[
        tab(
          "downloads",
          ["user", "index", "kind", "revision", "size"],
          downloads.map((row) => [
            row.at,
            row.user,
            labelOf(row.index),
            t(`kinds.${row.kind}`),
            short(row.revision),
            row.bytes > 0 && formatBytes(row.bytes),
          ]),
        ),
        tab(
          "revisions",
          ["index", "revision", "languages", "records", "users"],
          revisions.map((row) => [
            row.createdAt,
            labelOf(row.index),
            short(row.revision),
            row.languages.join(", "),
            format.number(row.records),
            row.users,
          ]),
        ),
        tab(
          "builds",
          ["index", "status", "outcome", "records", "size"],
          builds.map(({ createdAt, input, status, progress, result, error }) => [
            createdAt,
            labelOf(input.index),
            <Badge key="status" tone={TONES[status]}>
              {t(`statuses.${status}`)}
            </Badge>,
            error ??
              (result
                ? t("shardsBuilt", { built: result.built, shards: result.shards })
                : progress?.total && `${progress.done} / ${progress.total}`),
            result && format.number(result.records),
            result && formatBytes(result.bytes),
          ]),
        ),
      ]}
    />
  );
}

const NUMERIC = new Set(["size", "records", "users"]);

function Rows({
  label,
  columns,
  rows,
}: {
  label: string;
  columns: string[];
  rows: [string, ...ReactNode[]][];
}): ReactNode {
  const t = useTranslations("bundles");
  return (
    <Table label={label}>
      <thead>
        <tr>
          {columns.map((column) => (
            <Th key={column} numeric={NUMERIC.has(column)}>
              {t(column)}
            </Th>
          ))}
        </tr>
      </thead>
      <tbody className="whitespace-nowrap">
        {rows.map(([at, ...cells], row) => (
          <Tr key={row}>
            <Td className="text-muted">
              <DateTime value={at} />
            </Td>
            {cells.map((cell, column) => (
              <Td key={column} numeric={NUMERIC.has(columns[column + 1] ?? "")}>
                {cell}
              </Td>
            ))}
          </Tr>
        ))}
      </tbody>
    </Table>
  );
}
