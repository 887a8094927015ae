import type { Metadata } from "next";
import { redirect } from "next/navigation";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { pageActor } from "@/app/_request/actor";
import { HomeList } from "@/components/records/home-list";
import { NewButton } from "@/components/records/new-button";
import { PhoneForm } from "@/components/records/phone-form";
import { RecordList } from "@/components/records/record-list";
import { Card } from "@/components/ui/card";
import { RelativeTime } from "@/components/ui/date-time";
import { Page, PageHeader } from "@/components/ui/page";
import { findEntityFor, mayEver } from "@/lib/access/entities";
import { hasRole } from "@/lib/access/roles";
import { homeLists } from "@/lib/editors/home";
import { recentRecords } from "@/lib/editors/recent";
import { newRecordHref } from "@/lib/fields/addresses";

const RECENT_SHOWN = 10;

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("records"))("home.title") };
}

export default async function HomePage(): Promise<ReactNode> {
  const actor = await pageActor();
  if (!hasRole(actor, "agent")) {
    if (hasRole(actor, "manager")) redirect("/activity");
    if (hasRole(actor, "catalog-admin")) redirect("/admin/catalogs");
  }
  const [t, lists, recent] = await Promise.all([getTranslations("records"), homeLists(actor), recentRecords(actor)]);
  const requests = findEntityFor(actor, "requests");
  const items = recent.slice(0, RECENT_SHOWN).map((record) => ({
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
            {findEntityFor(actor, "contacts") && <PhoneForm />}
            {requests && mayEver(actor, requests, "create") && (
              <NewButton singular={requests.singular} href={newRecordHref(requests.name)} />
            )}
          </>
        }
      />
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
