import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import { forbidden } from "next/navigation";
import type { ReactNode } from "react";
import { pageActor } from "@/app/_request/actor";
import { ImportList } from "@/components/transfer/import-list";
import { UploadArea } from "@/components/transfer/upload-area";
import { Page, PageHeader } from "@/components/ui/page";
import { importTargetsFor } from "@/lib/transfer/open-import";
import { listImports } from "@/lib/transfer/uploads";

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("import"))("title") };
}

export default async function ImportPage({
  searchParams,
}: {
  searchParams: Promise<{ into?: string }>;
}): Promise<ReactNode> {
  const [actor, { into }, t] = await Promise.all([pageActor(), searchParams, getTranslations("import")]);
  const targets = importTargetsFor(actor);
  if (targets.length === 0) forbidden();
  const target = targets.find(({ name }) => name === into);
  return (
    <Page>
      <PageHeader title={target ? t("titleInto", { name: target.label }) : t("title")} description={t("description")} />
      <UploadArea />
      <ImportList imports={await listImports(actor)} targets={targets} />
    </Page>
  );
}
