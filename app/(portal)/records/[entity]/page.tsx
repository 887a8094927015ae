import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { type EntityPageProps, pageEntity } from "@/app/(portal)/records/entity-page";
import { EntityScreen } from "@/app/(portal)/records/entity-screen";

export async function generateMetadata(props: EntityPageProps): Promise<Metadata> {
  return { title: (await pageEntity(props)).entity.label };
}

export default async function EntityPage(props: EntityPageProps): Promise<ReactNode> {
  const { actor, entity } = await pageEntity(props);
  const t = await getTranslations("records");
  const crumbs = entity.navigation ? [] : [{ label: t("tables.title"), href: "/tables" }];
  return <EntityScreen actor={actor} entity={entity} search={await props.searchParams} crumbs={crumbs} />;
}
