import { Table2 } from "lucide-react";
import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { pageActor } from "@/app/_request/actor";
import { firstOf, type SearchParams } from "@/app/(portal)/records/entity-page";
import { EntityScreen } from "@/app/(portal)/records/entity-screen";
import { EditorPicker } from "@/components/records/editor-picker";
import { EmptyState } from "@/components/ui/empty-state";
import { Page, PageHeader } from "@/components/ui/page";
import { entityFor } from "@/lib/access/entities";
import { listEditors, listPickers, restrictionShape } from "@/lib/editors/picker";
import { describeSources } from "@/lib/sources/section";

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("records"))("tables.title") };
}

/** All editors to pick from. With `picker`, `entity`, `type` or `list`, one grid with tabs for the others. */
export default async function TablesPage({
  searchParams,
}: {
  searchParams: Promise<SearchParams>;
}): Promise<ReactNode> {
  const [actor, search, t] = await Promise.all([pageActor(), searchParams, getTranslations("records")]);
  const given = Object.fromEntries(
    ["picker", "entity", "type", "list"].flatMap((name) => (search[name] ? [[name, String(search[name])]] : [])),
  );
  const pickers = listPickers(actor);
  if (Object.keys(given).length === 0) {
    return (
      <Page>
        <PageHeader title={t("tables.title")} />
        <EditorPicker
          sources={describeSources(actor)}
          editors={listEditors(actor)}
          pickers={pickers.map(({ name, label }) => ({ name, label }))}
        />
      </Page>
    );
  }
  const picker = pickers.find(({ name }) => name === given.picker);
  const editors = listEditors(actor, (given.picker ? picker : restrictionShape.safeParse(given).data) ?? notFound());
  const shown = editors.find(({ name }) => name === firstOf(search.show)) ?? editors[0];
  if (!shown) return <EmptyState page icon={<Table2 />} title={t("tables.none")} />;
  const siblings = editors.map(({ name, label }) => ({
    label,
    href: `/tables?${new URLSearchParams({ ...given, show: name })}`,
    current: name === shown.name,
  }));
  const crumbs = [{ label: t("tables.title"), href: "/tables" }, ...(picker ? [{ label: picker.label }] : [])];
  return (
    <EntityScreen
      actor={actor}
      entity={entityFor(actor, shown.name)}
      search={search}
      crumbs={crumbs}
      siblings={siblings}
    />
  );
}
