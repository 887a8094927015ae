import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { firstOf, type SearchParams } from "@/app/(portal)/records/entity-page";
import { forPage, pageActor } from "@/app/_request/actor";
import { SearchScreen } from "@/components/filters/search-screen";
import { Page, PageHeader } from "@/components/ui/page";
import type { Actor } from "@/lib/access/actor";
import { entityFor } from "@/lib/access/entities";
import { describeEntity } from "@/lib/editors/describe";
import { describeError, isAppError } from "@/lib/errors/app-error";
import { readValues } from "@/lib/filters/parameter-types";
import {
  type AttributeSearch,
  attributeSearchNamed,
  describeAttributeSearch,
  runAttributeSearch,
} from "@/lib/queries/attribute-search";

interface Props {
  params: Promise<{ search: string }>;
  searchParams: Promise<SearchParams>;
}

export async function generateMetadata(props: Props): Promise<Metadata> {
  const actor = await pageActor();
  return { title: (await describeAttributeSearch(actor, await searchOf(actor, props), {}, false)).label };
}

export default async function AttributeSearchPage(props: Props): Promise<ReactNode> {
  const actor = await pageActor();
  const [t, search] = [await getTranslations("filters"), await searchOf(actor, props)];
  const asked = firstOf((await props.searchParams).values);
  const given = readValues(asked ?? "");
  const [form, entity, outcome] = await Promise.all([
    describeAttributeSearch(actor, search, given),
    describeEntity(actor, entityFor(actor, search.entity)),
    asked === undefined
      ? {}
      : runAttributeSearch(actor, search.name, given).then(
          (found) => ({ found }),
          (error: unknown) =>
            isAppError(error) ? { error: describeError(error, actor.locale) } : Promise.reject(error),
        ),
  ]);
  return (
    <Page width="full" fill>
      <PageHeader
        title={form.label}
        description={form.description}
        breadcrumbs={[{ label: t("searches"), href: "/find" }]}
      />
      <SearchScreen key={search.name} {...{ form, entity, given }} {...outcome} />
    </Page>
  );
}

async function searchOf(actor: Actor, { params }: Props): Promise<AttributeSearch> {
  const { search } = await params;
  return forPage(() => attributeSearchNamed(actor, decodeURIComponent(search)));
}
