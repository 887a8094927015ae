"use client";

import clsx from "clsx";
import { RefreshCw } from "lucide-react";
import { useFormatter, useTranslations } from "next-intl";
import { type ReactNode, useEffect } from "react";
import { refreshPage } from "@/components/ui/refresh";
import { useBytes } from "@/components/offline/use-bytes";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { RelativeTime } from "@/components/ui/date-time";
import { Progress } from "@/components/ui/progress";
import { Td, Th } from "@/components/ui/table";
import { toast } from "@/components/ui/toast";
import type { IndexStatus } from "@/lib/search/index-admin";
import { ItemTable, type ItemTableProps } from "./item-table";
import { useChange } from "./use-change";

const TONES = { ready: "success", incomplete: "warning", outdated: "warning" } as const;

/** Fixed widths keep the columns still while a job runs. A narrow screen keeps the state and the buttons. */
const COLUMNS: Record<string, string> = {
  visibility: "@max-4xl:hidden",
  state: "@xl:w-36",
  records: "@max-lg:hidden",
  size: "@max-2xl:hidden",
  lag: "@max-3xl:hidden",
  built: "w-36 @max-2xl:hidden",
  actions: "w-44",
};

export interface ShownStatus extends IndexStatus {
  /** The entity's visibility rules, which the index follows. */
  rules: string[];
}

const isBusy = ({ job }: IndexStatus): boolean => job?.status === "queued" || job?.status === "running";

export function IndexTable({ statuses, ...table }: ItemTableProps & { statuses: ShownStatus[] }): ReactNode {
  const t = useTranslations("tuning");
  const change = useChange({ success: t("started") });
  const busy = statuses.some((status) => isBusy(status) || status.lag.changes > 0);
  useEffect(() => {
    const timer = busy ? setInterval(refreshPage, 1500) : undefined;
    return () => clearInterval(timer);
  }, [busy]);

  const head = Object.keys(COLUMNS).map((name) => (
    <Th key={name} numeric={["records", "size", "actions"].includes(name)} className={COLUMNS[name]}>
      <span className={name === "actions" ? "sr-only" : undefined}>{t(`status.${name}`)}</span>
    </Th>
  ));
  const actions = (
    <Button
      icon={<RefreshCw />}
      pending={change.pending}
      onClick={() => void change.run("POST", ["indexes", "refresh"])}
    >
      {t("refreshAll")}
    </Button>
  );
  const cells = ({ name, label }: { name: string; label: string }): ReactNode => {
    const status = statuses.find((each) => each.name === name);
    return status ? <StatusCells status={status} label={label} /> : <Td colSpan={head.length} />;
  };
  return <ItemTable {...table} more={{ head, actions, cells }} />;
}

function StatusCells({ status, label }: { status: ShownStatus; label: string }): ReactNode {
  const [t, format] = [useTranslations("tuning"), useFormatter()];
  const change = useChange();
  const { name, state, records, bytes, lag, builtAt, job, rules } = status;
  const bytesText = useBytes();
  return (
    <>
      <Td className={COLUMNS.visibility}>{rules.map((rule) => t(`rules.${rule}`)).join(", ")}</Td>
      <Td>
        {isBusy(status) ? (
          <Progress
            className="w-full min-w-12"
            label={t("working", { name: label })}
            value={job?.progress?.total ? job.progress.done : undefined}
            max={job?.progress?.total}
          />
        ) : (
          <Badge tone={TONES[state]}>{t(`states.${state}`)}</Badge>
        )}
        {job?.status === "failed" && <div className="text-xs whitespace-normal text-danger">{job.error}</div>}
      </Td>
      <Td numeric className={COLUMNS.records}>
        {format.number(records)}
      </Td>
      <Td numeric className={clsx("whitespace-nowrap", COLUMNS.size)}>
        {bytesText(bytes)}
      </Td>
      <Td className={COLUMNS.lag}>{t("lag", { changes: lag.changes, seconds: Math.round(lag.seconds) })}</Td>
      <Td className={clsx("whitespace-nowrap", COLUMNS.built)}>{builtAt && <RelativeTime value={builtAt} />}</Td>
      <Td>
        <div className="flex justify-end gap-1">
          {(isBusy(status) ? ["cancel"] : ["refresh", "build"]).map((action) => (
            <Button
              key={action}
              size="sm"
              aria-label={`${t(`jobs.${action}`)}: ${label}`}
              onClick={async () => {
                const { ok } = await change.run("POST", ["indexes", name, action]);
                if (ok) toast(t(`begun.${action}`, { name: label }));
              }}
            >
              {t(`jobs.${action}`)}
            </Button>
          ))}
        </div>
      </Td>
    </>
  );
}
