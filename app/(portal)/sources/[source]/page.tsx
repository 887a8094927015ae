import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { forPage, pageActor } from "@/app/_request/actor";
import { SourceList } from "@/components/sources/source-list";
import { Page, PageHeader } from "@/components/ui/page";
import { describeSource, sourceFor } from "@/lib/sources/section";
import type { SourceDescription } from "@/lib/sources/types";

interface Props {
  params: Promise<{ source: string }>;
}

export async function generateMetadata(props: Props): Promise<Metadata> {
  return { title: (await pageSource(props)).label };
}

export default async function SourcePage(props: Props): Promise<ReactNode> {
  const [source, t] = [await pageSource(props), await getTranslations()];
  return (
    <Page width="full">
      <PageHeader
        title={source.label}
        description={t("sources.readOnly")}
        breadcrumbs={[{ label: t("records.tables.title"), href: "/tables" }]}
      />
      <SourceList key={source.name} source={source} />
    </Page>
  );
}

async function pageSource({ params }: Props): Promise<SourceDescription> {
  const [actor, { source }] = [await pageActor(), await params];
  return forPage(() => describeSource(actor, sourceFor(actor, decodeURIComponent(source))));
}
