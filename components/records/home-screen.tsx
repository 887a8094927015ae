"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { RelativeTime } from "@/components/ui/date-time";
import { Page, PageHeader } from "@/components/ui/page";
import type { HomeListData } from "@/lib/editors/home";
import type { RecentRecord } from "@/lib/editors/recent";
import { newRecordHref } from "@/lib/fields/addresses";
import { HomeList } from "./home-list";
import { NewButton } from "./new-button";
import { NoOrganization } from "./no-organization";
import { PhoneForm } from "./phone-form";
import { RecordList } from "./record-list";

interface HomeScreenProps {
  lists: HomeListData[];
  recent: RecentRecord[];
  findsCallers: boolean;
  lacksOrganization: boolean;
  /** What a request is called, for a user who may create one. */
  request: string | undefined;
}

/**
 * All of the home page is one client component. Webpack's manifest counts the home page as part of every route, so
 * a link or icon that it rendered on the server would make every other page load its scripts.
 */
export function HomeScreen({ lists, recent, findsCallers, lacksOrganization, request }: HomeScreenProps): ReactNode {
  const t = useTranslations("records");
  const items = recent.map((record) => ({
    ...record,
    detail: (
      <>
        {record.singular} · <RelativeTime value={record.openedAt} />
      </>
    ),
  }));
  return (
    <Page width="full" className="max-w-400">
      <PageHeader
        title={t("home.title")}
        actions={
          <>
            {findsCallers && <PhoneForm />}
            {request && <NewButton singular={request} href={newRecordHref("requests")} />}
          </>
        }
      />
      {lacksOrganization && <NoOrganization />}
      <div className="grid items-start gap-6 @5xl:grid-cols-[minmax(0,1fr)_18rem]">
        <div className="flex min-w-0 flex-col gap-6 empty:hidden">
          {lists.map((list, at) => (
            <HomeList key={at} {...list} />
          ))}
        </div>
        <section className="flex min-w-0 flex-col gap-2">
          <h2 className="text-base font-semibold">{t("home.recent")}</h2>
          <Card flush>
            {items.length > 0 ? <RecordList items={items} /> : <p className="p-4 text-muted">{t("home.noRecent")}</p>}
          </Card>
        </section>
      </div>
    </Page>
  );
}
