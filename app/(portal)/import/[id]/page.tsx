import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { forPage, pageActor } from "@/app/_request/actor";
import { ImportFlow } from "@/components/transfer/import-flow";
import { Page, PageHeader } from "@/components/ui/page";
import { type AskedImport, chosenLinksOf, importOfferFor, startingOptions } from "@/lib/transfer/setup";
import { getImport } from "@/lib/transfer/uploads";

interface Props {
  params: Promise<{ id: string }>;
  searchParams: Promise<AskedImport>;
}

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("import"))("title") };
}

export default async function UploadPage({ params, searchParams }: Props): Promise<ReactNode> {
  const [actor, { id }, asked, t] = await Promise.all([pageActor(), params, searchParams, getTranslations("import")]);
  const upload = await forPage(() => getImport(actor, id));
  const offer = importOfferFor(actor);
  const options = upload.options ?? startingOptions(offer, upload.fileName, asked);
  return (
    <Page>
      <PageHeader title={upload.fileName} breadcrumbs={[{ label: t("title"), href: "/import" }]} />
      <ImportFlow
        key={upload.id}
        upload={upload}
        offer={offer}
        firstOptions={options}
        chosenLinks={await chosenLinksOf(actor, options)}
      />
    </Page>
  );
}
