import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import { cache, type ReactNode } from "react";
import { forPage, pageActor } from "@/app/_request/actor";
import { DownNotice } from "@/components/sources/down-notice";
import { Detail, Details } from "@/components/ui/details";
import { Page, PageHeader } from "@/components/ui/page";
import { isAppError } from "@/lib/errors/app-error";
import { getSourceRecord } from "@/lib/sources/read";
import { describeSource, sourceFor } from "@/lib/sources/section";

interface Props {
  params: Promise<{ source: string; id: string }>;
}

/** Cached, so that the page and its title ask the source once. */
const load = cache(async (name: string, id: string) => {
  const actor = await pageActor();
  return forPage(async () => {
    const source = describeSource(actor, sourceFor(actor, decodeURIComponent(name)));
    const record = await getSourceRecord(actor, source.name, decodeURIComponent(id)).catch((error: unknown) =>
      isAppError(error, "unavailable") ? undefined : Promise.reject(error),
    );
    return { source, record, title: record?.values[source.title] || decodeURIComponent(id) };
  });
});

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const { source, id } = await params;
  return { title: (await load(source, id)).title };
}

export default async function SourceRecordPage({ params }: Props): Promise<ReactNode> {
  const [path, t] = [await params, await getTranslations("sources")];
  const { source, record, title } = await load(path.source, path.id);
  return (
    <Page>
      <PageHeader
        title={title}
        description={t("readOnly")}
        breadcrumbs={[{ label: source.label, href: `/sources/${path.source}` }]}
      />
      <DownNotice sourceDown={record?.sourceDown ?? true} refreshedAt={record?.refreshedAt ?? null} />
      {record && (
        <Details>
          {source.fields.map(({ name, label }) => (
            <Detail key={name} label={label}>
              {record.values[name] || "–"}
            </Detail>
          ))}
        </Details>
      )}
    </Page>
  );
}
