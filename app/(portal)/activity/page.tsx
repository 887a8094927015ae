import type { Metadata } from "next";
import Link from "next/link";
import { getTimeZone, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { pageActor } from "@/app/_request/actor";
import { ActivityCharts } from "@/components/audit/activity-charts";
import { EventLog } from "@/components/audit/event-log";
import { Page, PageHeader } from "@/components/ui/page";
import { LinkTabs } from "@/components/ui/tabs";
import { readActivity } from "@/lib/history/activity";
import { listEvents } from "@/lib/history/list";

const PERIODS = [1, 7, 30, 90];
const USUAL_DAYS = 7;
const LATEST_SHOWN = 8;

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("audit"))("activity.title") };
}

export default async function ActivityPage({
  searchParams,
}: {
  searchParams: Promise<{ days?: string }>;
}): Promise<ReactNode> {
  const actor = await pageActor(["manager"]);
  const t = await getTranslations("audit");
  const asked = Number((await searchParams).days);
  const days = PERIODS.includes(asked) ? asked : USUAL_DAYS;
  const [activity, { events }] = await Promise.all([
    readActivity(actor, { days, timeZone: await getTimeZone() }),
    listEvents(actor, { grouped: true, limit: LATEST_SHOWN }),
  ]);
  const tabs = PERIODS.map((each) => ({
    href: `/activity?days=${each}`,
    label: t("activity.days", { days: each }),
    current: each === days,
  }));

  return (
    <Page>
      <PageHeader title={t("activity.title")} description={t("activity.description")} />
      <LinkTabs label={t("activity.period")} tabs={tabs} />
      <ActivityCharts key={days} activity={activity} />
      {events.length > 0 && (
        <section className="flex flex-col gap-2">
          <div className="flex items-baseline justify-between gap-2">
            <h2 className="text-base font-semibold">{t("activity.latest")}</h2>
            <Link href="/audit" className="link">
              {t("title")}
            </Link>
          </div>
          <EventLog first={{ events, next: null }} filter={{}} />
        </section>
      )}
    </Page>
  );
}
