import type { Metadata } from "next";
import { forbidden } from "next/navigation";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { type EntityPageProps, firstOf, pageEntity } from "@/app/(portal)/records/entity-page";
import { NewRecordPage } from "@/components/records/new-record";
import { NoOrganization } from "@/components/records/no-organization";
import { Page, PageHeader } from "@/components/ui/page";
import { isAdmin } from "@/lib/access/roles";
import { describeLinks } from "@/lib/catalogs/record-links";
import { describeEntity } from "@/lib/editors/describe";
import { entityHref } from "@/lib/fields/addresses";
import { isEditable, type Values } from "@/lib/fields/field";
import { parseValue } from "@/lib/fields/parse-value";
import { inPhrase } from "@/lib/fields/wording";
import { labelsFor } from "@/lib/options/labels";

export async function generateMetadata(props: EntityPageProps): Promise<Metadata> {
  const t = await getTranslations("records");
  const { actor, entity } = await pageEntity(props);
  return { title: t("new", { singular: inPhrase(entity.singular, actor.locale) }) };
}

/** Parameters named like fields fill them in. */
export default async function NewPage(props: EntityPageProps): Promise<ReactNode> {
  const { actor, entity } = await pageEntity(props);
  const [t, search, description] = await Promise.all([
    getTranslations("records"),
    props.searchParams,
    describeEntity(actor, entity),
  ]);
  if (!description.may.create) forbidden();
  const values: Values = {};
  for (const field of entity.fields.filter(
    (each) => isEditable(each, undefined) || each.name === entity.parent?.field,
  )) {
    const { value } = parseValue(field, Object.hasOwn(search, field.name) ? firstOf(search[field.name]) : undefined);
    if (value != null) values[field.name] = value;
  }
  const [links, labels] = await Promise.all([
    describeLinks(actor, entity, undefined, { category: firstOf(search.category) }),
    labelsFor(actor, entity, [{ ...description.defaults, ...values }]),
  ]);
  return (
    <Page width="narrow" className="pb-0!">
      <PageHeader
        title={t("new", { singular: inPhrase(entity.singular, actor.locale) })}
        breadcrumbs={[{ label: entity.label, href: entityHref(entity.name) }]}
      />
      {entity.visibility.organizations && !actor.organization && !isAdmin(actor) && <NoOrganization />}
      <NewRecordPage
        key={JSON.stringify(values)}
        entity={description}
        links={links}
        labels={labels}
        initialValues={values}
      />
    </Page>
  );
}
