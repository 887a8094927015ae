import { Database } from "lucide-react";
import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { pageActor } from "@/app/_request/actor";
import { CacheTable } from "@/components/sources/cache-table";
import { EmptyState } from "@/components/ui/empty-state";
import { Page, PageHeader } from "@/components/ui/page";
import { sourceStatuses } from "@/lib/sources/refresh";

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("sources"))("admin.title") };
}

export default async function SourcesPage(): Promise<ReactNode> {
  const caches = await sourceStatuses(await pageActor(["catalog-admin"]));
  const t = await getTranslations("sources");
  return (
    <Page>
      <PageHeader title={t("admin.title")} description={t("admin.help")} />
      {caches.length > 0 ? (
        <CacheTable caches={caches} />
      ) : (
        <EmptyState icon={<Database />} title={t("admin.none")} description={t("admin.noneHelp")} />
      )}
    </Page>
  );
}
