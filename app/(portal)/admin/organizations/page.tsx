import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { pageActor } from "@/app/_request/actor";
import { Page } from "@/components/ui/page";
import { OrganizationsScreen } from "@/components/users/organizations-screen";
import { listOrganizationUse } from "@/lib/directory/organizations";

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("users"))("organizations") };
}

export default async function OrganizationsPage(): Promise<ReactNode> {
  const actor = await pageActor(["admin"]);
  return (
    <Page width="narrow">
      <OrganizationsScreen organizations={await listOrganizationUse(actor)} />
    </Page>
  );
}
