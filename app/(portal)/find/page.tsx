import { ListFilter } from "lucide-react";
import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import Link from "next/link";
import type { ReactNode } from "react";
import { pageActor } from "@/app/_request/actor";
import { EmptyState } from "@/components/ui/empty-state";
import { NamedIcon } from "@/components/ui/named-icon";
import { Page, PageHeader } from "@/components/ui/page";
import { entityFor } from "@/lib/access/entities";
import { attributeSearchesFor, describeAttributeSearch } from "@/lib/queries/attribute-search";

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("filters"))("searches") };
}

export default async function FindPage(): Promise<ReactNode> {
  const actor = await pageActor();
  const t = await getTranslations("filters");
  const searches = await Promise.all(
    attributeSearchesFor(actor).map((search) => describeAttributeSearch(actor, search, {}, false)),
  );
  return (
    <Page>
      <PageHeader title={t("searches")} description={t("searchesHelp")} />
      {searches.length === 0 && (
        <EmptyState icon={<ListFilter />} title={t("noSearches")} description={t("noSearchesHelp")} />
      )}
      <ul className="grid gap-3 @2xl:grid-cols-2">
        {searches.map(({ name, label, description, entity, parameters }) => (
          <li key={name}>
            <Link
              href={`/find/${encodeURIComponent(name)}`}
              prefetch={false}
              className="flex h-full gap-3 rounded-lg border p-3 hover:bg-hover"
            >
              <span className="mt-0.5 text-muted">
                <NamedIcon name={entityFor(actor, entity).icon} />
              </span>
              <span className="flex min-w-0 flex-col">
                <span className="font-medium">{label}</span>
                <span className="text-muted">
                  {description ?? parameters.map((parameter) => parameter.label).join(", ")}
                </span>
              </span>
            </Link>
          </li>
        ))}
      </ul>
    </Page>
  );
}
