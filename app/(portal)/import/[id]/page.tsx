import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { forPage, pageActor } from "@/app/_request/actor";
import { ImportFlow } from "@/components/transfer/import-flow";
import { Page, PageHeader } from "@/components/ui/page";
import { isAdmin } from "@/lib/access/roles";
import { importTargetsFor } from "@/lib/transfer/open-import";
import { chosenLinksOf, suggestTarget } from "@/lib/transfer/setup";
import { getImport } from "@/lib/transfer/uploads";

interface Props {
  params: Promise<{ id: string }>;
  searchParams: Promise<{ into?: string }>;
}

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("import"))("title") };
}

export default async function UploadPage({ params, searchParams }: Props): Promise<ReactNode> {
  const [actor, { id }, { into }, t] = await Promise.all([
    pageActor(),
    params,
    searchParams,
    getTranslations("import"),
  ]);
  const upload = await forPage(() => getImport(actor, id));
  const targets = importTargetsFor(actor);
  return (
    <Page>
      <PageHeader title={upload.fileName} breadcrumbs={[{ label: t("title"), href: "/import" }]} />
      <ImportFlow
        key={upload.id}
        upload={upload}
        targets={targets}
        mayCreate={isAdmin(actor)}
        suggestedTarget={suggestTarget(targets, upload.fileName, into)}
        chosenLinks={await chosenLinksOf(actor, upload.options)}
      />
    </Page>
  );
}
