import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import { type ReactNode, Suspense } from "react";
import { pageSearchSetup } from "@/app/(portal)/search-slot";
import { pageActor } from "@/app/_request/actor";
import { BundleList } from "@/components/offline/bundle-list";
import { OpenFileButton } from "@/components/offline/open-file-button";
import { Page, PageHeader } from "@/components/ui/page";
import { SkeletonRows } from "@/components/ui/skeleton";
import type { Actor } from "@/lib/access/actor";
import { listBundles } from "@/lib/bundles/list";

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("offline"))("title") };
}

export default async function OfflinePage(): Promise<ReactNode> {
  const actor = await pageActor();
  const t = await getTranslations("offline");
  return (
    <Page width="narrow">
      <PageHeader title={t("title")} description={t("description")} actions={<OpenFileButton />} />
      <Suspense fallback={<SkeletonRows />}>
        <Bundles actor={actor} />
      </Suspense>
    </Page>
  );
}

/** Sizes and revisions are read from the records themselves, which takes a moment for large indexes. */
async function Bundles({ actor }: { actor: Actor }): Promise<ReactNode> {
  return <BundleList setup={await pageSearchSetup(actor)} bundles={await listBundles(actor)} />;
}
