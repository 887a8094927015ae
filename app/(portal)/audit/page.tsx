import { ScrollText, SearchX } from "lucide-react";
import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { forPage, pageActor } from "@/app/_request/actor";
import { EventLog } from "@/components/audit/event-log";
import { LogActions } from "@/components/audit/log-actions";
import { LogFilters } from "@/components/audit/log-filters";
import { recordWithId } from "@/components/audit/options";
import { EmptyState } from "@/components/ui/empty-state";
import { Notice } from "@/components/ui/notice";
import { Page, PageHeader } from "@/components/ui/page";
import { isAdmin } from "@/lib/access/roles";
import { uncapturedTables } from "@/lib/capture/triggers";
import { filterChoices } from "@/lib/history/choices";
import { listEvents } from "@/lib/history/list";
import { eventFilterShape } from "@/lib/history/shapes";

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("audit"))("title") };
}

export default async function AuditPage({
  searchParams,
}: {
  searchParams: Promise<Record<string, unknown>>;
}): Promise<ReactNode> {
  const actor = await pageActor(["manager"]);
  const t = await getTranslations("audit");
  const given = Object.fromEntries(Object.entries(await searchParams).filter(([, value]) => value !== ""));
  const { data: filter = {}, success } = eventFilterShape.omit({ grouped: true }).safeParse(given);
  // Whoever asks for particular records or kinds of change wants to find imported ones too.
  const query = { ...filter, grouped: !(filter.id || filter.cause || filter.q || filter.field || filter.action) };
  const [first, choices, uncaptured] = await Promise.all([
    forPage(() => listEvents(actor, query)),
    filterChoices(actor, filter),
    isAdmin(actor) ? uncapturedTables() : [],
  ]);
  const title = first.events.find((event) => event.title !== null)?.title ?? undefined;
  const shown = {
    user: filter.user ? { value: filter.user, label: choices.userLabel ?? filter.user } : null,
    // Without an entity, records of several may have this id.
    record: filter.id ? recordWithId(filter.entity, filter.id, filter.entity && title) : null,
  };

  return (
    <Page>
      <PageHeader
        title={t("title")}
        description={t("description")}
        actions={
          <LogActions
            filter={filter}
            erasable={isAdmin(actor) ? { entities: choices.entities, ...shown } : undefined}
          />
        }
      />
      {uncaptured.length > 0 && <Notice tone="warning">{t("uncaptured", { tables: uncaptured.join(", ") })}</Notice>}
      {!success && <Notice tone="warning">{t("filters.invalid")}</Notice>}
      <LogFilters filter={filter} choices={choices} {...shown} />
      {first.events.length > 0 ? (
        <EventLog first={first} filter={query} />
      ) : Object.keys(filter).length > 0 ? (
        <EmptyState icon={<SearchX />} title={t("list.noMatch")} description={t("list.noMatchHint")} />
      ) : (
        <EmptyState icon={<ScrollText />} title={t("list.empty")} description={t("list.emptyHint")} />
      )}
    </Page>
  );
}
