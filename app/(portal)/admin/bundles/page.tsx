import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { pageActor } from "@/app/_request/actor";
import { BundleActivity } from "@/components/offline/bundle-activity";
import { PolicyEditor } from "@/components/offline/policy-editor";
import { Page, PageHeader } from "@/components/ui/page";
import { OFFLINE_ADMINS, offlineOverview } from "@/lib/bundles/administer";

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("bundles"))("title") };
}

export default async function BundlesPage(): Promise<ReactNode> {
  const actor = await pageActor(OFFLINE_ADMINS);
  const [t, { builds, revisions, downloads, ...policy }] = await Promise.all([
    getTranslations("bundles"),
    offlineOverview(actor),
  ]);
  return (
    <Page>
      <PageHeader title={t("title")} description={t("description")} />
      <PolicyEditor {...policy} />
      <BundleActivity indexes={policy.indexes} builds={builds} revisions={revisions} downloads={downloads} />
    </Page>
  );
}
