import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { pageActor } from "@/app/_request/actor";
import { Card } from "@/components/ui/card";
import { Detail, Details } from "@/components/ui/details";
import { Page, PageHeader } from "@/components/ui/page";
import { PasswordCard } from "@/components/users/password-card";
import { PreferencesCard } from "@/components/users/preferences-card";
import { RoleBadges } from "@/components/users/role-label";
import { SessionsCard } from "@/components/users/sessions-card";
import { TokensCard } from "@/components/users/tokens-card";
import { listTokens } from "@/lib/directory/api-tokens";
import { getPreferences } from "@/lib/directory/preferences";
import { listSessions } from "@/lib/directory/user-sessions";
import { getUser } from "@/lib/directory/users";
import { savePreferences } from "./actions";

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("users"))("account") };
}

export default async function AccountPage(): Promise<ReactNode> {
  const actor = await pageActor();
  const [t, user] = await Promise.all([getTranslations("users"), getUser(actor, actor.id ?? "")]);
  const listed = (names: string[]): ReactNode => names.join(", ") || <span className="text-muted">{t("none")}</span>;
  return (
    <Page width="narrow">
      <PageHeader title={t("account")} />
      <Card title={actor.displayName} description={t("accountHelp")}>
        <Details>
          <Detail label={t("name")}>{user.name}</Detail>
          {user.email && <Detail label={t("email")}>{user.email}</Detail>}
          <Detail label={t("roles")}>
            <RoleBadges roles={user.roles} />
          </Detail>
          <Detail label={t("organizations")}>
            {listed(user.organizations.map(({ name, title }) => (title ? `${name} (${title})` : name)))}
          </Detail>
          <Detail label={t("groups")}>{listed(user.groups.map(({ name }) => name))}</Detail>
        </Details>
      </Card>
      <PreferencesCard preferences={await getPreferences(actor)} save={savePreferences} />
      <PasswordCard name={user.name} hasPassword={user.hasPassword} />
      <SessionsCard userId={user.id} sessions={await listSessions(actor, user.id)} />
      <TokensCard userId={user.id} tokens={await listTokens(actor, user.id)} />
    </Page>
  );
}
