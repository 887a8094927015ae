import { ShieldQuestion } from "lucide-react";
import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { forPage, pageActor } from "@/app/_request/actor";
import { AccessQuestion } from "@/components/access/access-question";
import { ExplanationCard } from "@/components/access/explanation-card";
import { SearchAsUser } from "@/components/access/search-as-user";
import { ViewerTable } from "@/components/access/viewer-table";
import { addressWith, type PageParams, paramOf } from "@/components/catalogs/tree-address";
import { EmptyState } from "@/components/ui/empty-state";
import { Page, PageHeader } from "@/components/ui/page";
import { LinkTabs } from "@/components/ui/tabs";
import { entitiesFor } from "@/lib/access/entities";
import { explainAccess, getPerson } from "@/lib/catalogs/explain";
import { loadSubject } from "@/lib/catalogs/subject";
import { listViewers } from "@/lib/catalogs/viewers";

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("access"))("title") };
}

export default async function AccessPage({ searchParams }: { searchParams: Promise<PageParams> }): Promise<ReactNode> {
  const actor = await pageActor(["catalog-admin"]);
  const [params, t] = [await searchParams, await getTranslations("access")];
  const [userId, entity, id, organization] = ["user", "entity", "id", "organization"].map((name) =>
    paramOf(params, name),
  );
  const searching = paramOf(params, "tab") === "search";
  const user = userId ? await forPage(() => getPerson(actor, userId)) : undefined;
  const subject = user && (await loadSubject(actor, user.id, organization));
  const start = Math.min(Math.max(Number.parseInt(paramOf(params, "start") ?? "") || 0, 0), 10_000_000);
  const record = !searching && entity && id ? { entity, id } : undefined;
  const viewers = record && (await forPage(() => listViewers(actor, record.entity, record.id, start)));
  const explanation =
    record && user && (await forPage(() => explainAccess(actor, { ...record, user: user.id, organization })));
  const entities = entitiesFor(actor).filter((each) => each.published || each.name === entity);

  return (
    <Page>
      <PageHeader title={t("title")} description={t("help")} />
      <LinkTabs
        label={t("tabs.label")}
        tabs={[
          { label: t("tabs.explain"), href: addressWith(params, { tab: undefined }), current: !searching },
          { label: t("tabs.search"), href: addressWith(params, { tab: "search" }), current: searching },
        ]}
      />
      <AccessQuestion
        user={user}
        positions={subject?.positions ?? []}
        worksIn={subject?.organization?.id}
        records={
          searching
            ? undefined
            : { entities: entities.map(({ name, label }) => ({ value: name, label })), entity, chosen: viewers?.record }
        }
      />
      {searching && (
        <SearchAsUser
          key={`${userId} ${subject?.organization?.id}`}
          user={user}
          organization={subject?.organization?.id}
        />
      )}
      {explanation && <ExplanationCard explanation={explanation} />}
      {viewers && <ViewerTable {...viewers} start={start} selected={userId} params={params} />}
      {!searching && !viewers && (
        <EmptyState icon={<ShieldQuestion />} title={t("chooseRecord")} description={t("chooseRecordHelp")} />
      )}
    </Page>
  );
}
