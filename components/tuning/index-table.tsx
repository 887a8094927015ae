"use client";

import { RefreshCw } from "lucide-react";
import { useFormatter, useTranslations } from "next-intl";
import { useRouter } from "next/navigation";
import { type ReactNode, useEffect } from "react";
import { useBytes } from "@/components/offline/use-bytes";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { RelativeTime } from "@/components/ui/date-time";
import { Progress } from "@/components/ui/progress";
import { Td, Th } from "@/components/ui/table";
import type { IndexStatus } from "@/lib/search/index-admin";
import { ItemTable, type ItemTableProps } from "./item-table";
import { useChange } from "./use-change";

const TONES = { ready: "success", incomplete: "warning", outdated: "warning" } as const;

export interface ShownStatus extends IndexStatus {
  /** The entity's visibility rules, which the index follows. */
  rules: string[];
}

const isBusy = ({ job }: IndexStatus): boolean => job?.status === "queued" || job?.status === "running";

export function IndexTable({ statuses, ...table }: ItemTableProps & { statuses: ShownStatus[] }): ReactNode {
  const [t, router, change] = [useTranslations("tuning"), useRouter(), useChange()];
  const busy = statuses.some((status) => isBusy(status) || status.lag.changes > 0);
  useEffect(() => {
    const timer = busy ? setInterval(() => router.refresh(), 1500) : undefined;
    return () => clearInterval(timer);
  }, [busy, router]);

  const head = ["visibility", "state", "records", "size", "lag", "built", "actions"].map((name) => (
    <Th key={name} numeric={["records", "size", "actions"].includes(name)}>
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
  const [t, format, change] = [useTranslations("tuning"), useFormatter(), useChange()];
  const { name, state, records, bytes, lag, builtAt, job, rules } = status;
  const bytesText = useBytes();
  return (
    <>
      <Td>{rules.map((rule) => t(`rules.${rule}`)).join(", ")}</Td>
      <Td>
        {isBusy(status) ? (
          <Progress
            className="w-28"
            label={t("working", { name: label })}
            value={job?.progress?.total ? job.progress.done : undefined}
            max={job?.progress?.total}
          />
        ) : (
          <Badge tone={TONES[state]}>{t(`states.${state}`)}</Badge>
        )}
        {job?.status === "failed" && <div className="text-xs whitespace-normal text-danger">{job.error}</div>}
      </Td>
      <Td numeric>{format.number(records)}</Td>
      <Td numeric className="whitespace-nowrap">
        {bytesText(bytes)}
      </Td>
      <Td>{t("lag", { changes: lag.changes, seconds: Math.round(lag.seconds) })}</Td>
      <Td className="whitespace-nowrap">{builtAt && <RelativeTime value={builtAt} />}</Td>
      <Td>
        <div className="flex justify-end gap-1">
          {(isBusy(status) ? ["cancel"] : ["refresh", "build"]).map((action) => (
            <Button
              key={action}
              size="sm"
              aria-label={`${t(`jobs.${action}`)}: ${label}`}
              onClick={() => void change.run("POST", ["indexes", name, action])}
            >
              {t(`jobs.${action}`)}
            </Button>
          ))}
        </div>
      </Td>
    </>
  );
}
