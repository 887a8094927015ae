import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { pageActor } from "@/app/_request/actor";
import { Page, PageHeader } from "@/components/ui/page";
import { UserForm } from "@/components/users/user-form";
import { listGroups } from "@/lib/directory/groups";
import { listOrganizations } from "@/lib/directory/organizations";
import { knownRoles } from "@/lib/directory/roles";

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("users"))("add") };
}

export default async function NewUserPage(): Promise<ReactNode> {
  const actor = await pageActor(["admin"]);
  const [t, organizations, groups] = await Promise.all([
    getTranslations("users"),
    listOrganizations(actor),
    listGroups(actor),
  ]);
  return (
    <Page width="narrow">
      <PageHeader
        title={t("add")}
        description={t("addHelp")}
        breadcrumbs={[{ label: t("title"), href: "/admin/users" }]}
      />
      <UserForm roles={knownRoles()} organizations={organizations} groups={groups} />
    </Page>
  );
}
