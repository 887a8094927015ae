import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { firstOf, type SearchParams } from "@/app/(portal)/records/entity-page";
import { pageActor } from "@/app/_request/actor";
import { ItemTable } from "@/components/tuning/item-table";
import { ReportView } from "@/components/tuning/report-view";
import { SynonymTable } from "@/components/tuning/synonym-table";
import { Page, PageHeader } from "@/components/ui/page";
import { LinkTabs } from "@/components/ui/tabs";
import type { Actor } from "@/lib/access/actor";
import type { Option } from "@/lib/fields/field";
import { listTunedItems } from "@/lib/tuning/items";
import { searchReport } from "@/lib/tuning/report";
import { languageName, tunedLanguages } from "@/lib/tuning/settings-of";
import { listSynonyms } from "@/lib/tuning/synonyms";
import { TUNED_KINDS, type TunedKind } from "@/lib/tuning/types";
import { IndexesTab } from "./indexes-tab";

const TABS = [...TUNED_KINDS, "synonyms", "report"] as const;

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("tuning"))("title") };
}

export default async function SearchAdminPage({
  searchParams,
}: {
  searchParams: Promise<SearchParams>;
}): Promise<ReactNode> {
  const actor = await pageActor(["catalog-admin"]);
  const [t, search] = [await getTranslations("tuning"), await searchParams];
  const tab = TABS.find((name) => name === firstOf(search.tab)) ?? "indexes";
  const days = Math.min(Math.max(Math.round(Number(firstOf(search.days))) || 30, 1), 3650);
  const tabs = TABS.map((name) => ({
    label: t(`tabs.${name}`),
    href: `/admin/search?tab=${name}`,
    current: name === tab,
  }));
  return (
    <Page width="full">
      <PageHeader title={t("title")} description={t("description")} />
      <LinkTabs label={t("title")} tabs={tabs} />
      {await contentOf(actor, tab, days)}
    </Page>
  );
}

async function contentOf(actor: Actor, tab: (typeof TABS)[number], days: number): Promise<ReactNode> {
  const languages = tunedLanguages().map((value) => ({ value, label: languageName(actor, value) }));
  if (tab === "indexes") return <IndexesTab actor={actor} />;
  if (tab === "synonyms") return <SynonymTable synonyms={listSynonyms(actor)} languages={languages} />;
  if (tab === "report")
    return (
      <ReportView report={await searchReport(actor, days)} synonyms={listSynonyms(actor)} {...{ days, languages }} />
    );
  const namesOf = (kind: TunedKind): Option[] =>
    listTunedItems(actor, kind)
      .filter(({ settings }) => settings.some(({ key, value }) => key === "enabled" && value))
      .map(({ name, label }) => ({ value: name, label }));
  const bases = {
    categories: { key: "index", options: namesOf("indexes") },
    definitions: { key: "categories", options: namesOf("categories") },
    languages: undefined,
  } as const;
  return <ItemTable key={tab} kind={tab} items={listTunedItems(actor, tab)} basis={bases[tab]} />;
}
