import { PhoneOff } from "lucide-react";
import type { Metadata } from "next";
import { redirect } from "next/navigation";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { forPage, pageActor } from "@/app/_request/actor";
import { firstOf, type SearchParams } from "@/app/(portal)/records/entity-page";
import { NewButton } from "@/components/records/new-button";
import { PhoneForm } from "@/components/records/phone-form";
import { RecordList } from "@/components/records/record-list";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { Page, PageHeader } from "@/components/ui/page";
import { entityFor, findEntityFor, mayEver } from "@/lib/access/entities";
import { dialledNumber, findCallers } from "@/lib/editors/callers";
import { detailOf } from "@/lib/editors/field-options";
import { entityHref, newRecordHref, recordHref } from "@/lib/fields/addresses";
import type { Entity } from "@/lib/model/entity";
import type { EntityRecord } from "@/lib/model/record";
import { titleOf } from "@/lib/records/read";

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("records"))("callers.title") };
}

/** The screen pop of a telephone system. One match opens at once. */
export default async function CallerPage({
  searchParams,
}: {
  searchParams: Promise<SearchParams>;
}): Promise<ReactNode> {
  const [actor, search, t] = await Promise.all([pageActor(), searchParams, getTranslations("records")]);
  const contactsEntity = await forPage(() => entityFor(actor, "contacts"));
  if (search.phone === undefined) redirect(entityHref("contacts"));
  const given = (firstOf(search.phone) ?? "").slice(0, 200);
  const [phone, { contacts, accounts }] = [dialledNumber(given), await findCallers(actor, given)];
  if (contacts[0] && contacts.length === 1) redirect(recordHref("contacts", contacts[0].id));

  const [accountsEntity, requests] = [findEntityFor(actor, "accounts"), findEntityFor(actor, "requests")];
  const newRequest = (values: Record<string, string | undefined>, label: string): ReactNode =>
    requests &&
    mayEver(actor, requests, "create") && (
      <LinkButton href={newRecordHref("requests", { ...values, source: "phone" })}>{label}</LinkButton>
    );
  const matches = (
    entity: Entity,
    records: EntityRecord[],
    values: (record: EntityRecord) => Record<string, string | undefined>,
  ): ReactNode =>
    records.length > 0 && (
      <Card title={entity.label} flush>
        <RecordList
          autoFocus={entity === contactsEntity || contacts.length === 0}
          items={records.map((record) => ({
            entity: entity.name,
            id: record.id,
            icon: entity.icon,
            title: titleOf(entity, record),
            detail: [detailOf(entity, record), entity === contactsEntity && record.values.address]
              .filter(Boolean)
              .join(" · "),
            action: newRequest(values(record), t("callers.newRequest")),
          }))}
        />
      </Card>
    );
  const account = accounts.length === 1 ? accounts[0]?.id : undefined;
  const actions = (
    <>
      {mayEver(actor, contactsEntity, "create") && (
        <NewButton label={t("callers.create")} href={newRecordHref("contacts", { phone, account })} />
      )}
      {newRequest({}, t("callers.anonymous"))}
    </>
  );
  const found = contacts.length + accounts.length;
  return (
    <Page width="narrow">
      <PageHeader
        title={phone ? t("callers.from", { phone }) : t("callers.title")}
        description={found > 0 && t(contacts.length > 0 ? "callers.several" : "callers.onlyAccounts")}
        actions={<PhoneForm key={given} />}
      />
      {matches(contactsEntity, contacts, ({ id, values }) => ({ contact: id, account: values.account?.toString() }))}
      {accountsEntity && matches(accountsEntity, accounts, ({ id }) => ({ account: id }))}
      {found > 0 ? (
        <div className="flex flex-wrap gap-2">{actions}</div>
      ) : (
        <EmptyState
          className="rounded-lg border"
          icon={<PhoneOff />}
          title={t(phone ? "callers.none" : "callers.noNumber")}
          description={t("callers.noneText")}
          action={
            <>
              {actions}
              <LinkButton href={entityHref("contacts")}>{t("callers.byName")}</LinkButton>
            </>
          }
        />
      )}
    </Page>
  );
}
