import Link from "next/link";
import { useFormatter, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import type { Activity } from "@/lib/history/types";
import { logHref } from "./addresses";
import { TimeChart } from "./time-chart";

const PICKED_OUT = ["rights", "deletion", "failed-sign-in"] as const;

export function ActivityCharts({ activity }: { activity: Activity }): ReactNode {
  const t = useTranslations("audit");
  const format = useFormatter();
  const { from, to, unit, overTime, totals } = activity;
  return (
    <>
      {activity.estimated && <Notice>{t("activity.estimated")}</Notice>}
      <Card
        title={t("activity.overTime")}
        actions={
          <Link href={logHref({ from, to })} className="link">
            {t("activity.total", { count: totals.all })}
          </Link>
        }
      >
        <TimeChart activity={{ unit, overTime }} series="all" label={t("activity.all")} />
      </Card>
      <div className="grid gap-4 @xl:grid-cols-3">
        {PICKED_OUT.map((concern) => (
          <Card key={concern}>
            <Link href={logHref({ from, to, concern })} className="group mb-2 flex flex-col">
              <span className="text-muted group-hover:text-ink group-hover:underline">{t(`concerns.${concern}`)}</span>
              <span className="text-2xl font-semibold tabular-nums">{format.number(totals[concern])}</span>
            </Link>
            <TimeChart small activity={{ unit, overTime }} series={concern} label={t(`concerns.${concern}`)} />
          </Card>
        ))}
      </div>
      <div className="grid gap-4 @2xl:grid-cols-2">
        <Leaders title={t("activity.byUser")} rows={activity.byUser} hrefOf={(user) => logHref({ from, to, user })} />
        <Leaders
          title={t("activity.byEntity")}
          rows={activity.byEntity}
          hrefOf={(entity) => logHref({ from, to, entity })}
        />
      </div>
    </>
  );
}

interface LeadersProps {
  title: string;
  rows: Activity["byUser"];
  hrefOf: (name: string) => string;
}

function Leaders({ title, rows, hrefOf }: LeadersProps): ReactNode {
  const t = useTranslations("audit");
  const format = useFormatter();
  const most = rows[0]?.count ?? 1;
  return (
    <Card title={title}>
      {rows.length === 0 ? (
        <p className="py-6 text-center text-muted">{t("activity.nothing")}</p>
      ) : (
        <ol className="-m-2">
          {rows.map(({ name, label, count }) => (
            <li key={name}>
              <Link
                prefetch={false}
                href={hrefOf(name)}
                className="grid grid-cols-[minmax(0,2fr)_minmax(0,3fr)_3.5rem] items-center gap-3 rounded-md px-2 py-1.5 hover:bg-hover"
              >
                <span className="truncate">{label}</span>
                <span className="h-2 min-w-1 rounded-full bg-accent" style={{ width: `${(count / most) * 100}%` }} />
                <span className="text-right text-muted tabular-nums">{format.number(count)}</span>
              </Link>
            </li>
          ))}
        </ol>
      )}
    </Card>
  );
}
