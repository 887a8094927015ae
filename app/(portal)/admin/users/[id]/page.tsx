import { ScrollText, ShieldCheck } from "lucide-react";
import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import { cache, type ReactNode } from "react";
import { forPage, pageActor } from "@/app/_request/actor";
import { Badge } from "@/components/ui/badge";
import { LinkButton } from "@/components/ui/button";
import { Page, PageHeader } from "@/components/ui/page";
import { LinkTabs } from "@/components/ui/tabs";
import { PasswordLinkCard } from "@/components/users/password-link-card";
import { SessionsCard } from "@/components/users/sessions-card";
import { TokensCard } from "@/components/users/tokens-card";
import { UserForm } from "@/components/users/user-form";
import { UserGroups } from "@/components/users/user-groups";
import { UserStatusButton } from "@/components/users/user-status-button";
import { listTokens } from "@/lib/directory/api-tokens";
import { listGroups } from "@/lib/directory/groups";
import { listOrganizations } from "@/lib/directory/organizations";
import { knownRoles } from "@/lib/directory/roles";
import { listSessions } from "@/lib/directory/user-sessions";
import { getQueriedAttributes, getUser } from "@/lib/directory/users";

interface UserPageProps {
  params: Promise<{ id: string }>;
  searchParams: Promise<{ tab?: string }>;
}

const readUser = cache(async (id: string) => {
  const actor = await pageActor(["admin"]);
  return { actor, user: await forPage(() => getUser(actor, id)) };
});

export async function generateMetadata({ params }: UserPageProps): Promise<Metadata> {
  const { user } = await readUser((await params).id);
  return { title: user.displayName ?? user.name };
}

export default async function UserPage({ params, searchParams }: UserPageProps): Promise<ReactNode> {
  const { actor, user } = await readUser((await params).id);
  const t = await getTranslations("users");
  const onSignIn = (await searchParams).tab === "sign-in";
  const name = user.displayName ?? user.name;
  return (
    <Page width="narrow">
      <PageHeader
        title={name}
        description={t("signsInAs", { name: user.name })}
        breadcrumbs={[{ label: t("title"), href: "/admin/users" }]}
        badges={user.disabled && <Badge tone="danger">{t("disabled")}</Badge>}
        actions={
          <>
            <LinkButton variant="ghost" icon={<ShieldCheck />} href={`/admin/access?user=${user.id}`}>
              {t("explain")}
            </LinkButton>
            <LinkButton variant="ghost" icon={<ScrollText />} href={`/audit?entity=user&id=${user.id}`}>
              {t("history")}
            </LinkButton>
            <UserStatusButton id={user.id} name={name} disabled={user.disabled} />
          </>
        }
      />
      <LinkTabs
        label={name}
        tabs={[
          { label: t("tabs.access"), href: `/admin/users/${user.id}`, current: !onSignIn },
          { label: t("tabs.signIn"), href: `/admin/users/${user.id}?tab=sign-in`, current: onSignIn },
        ]}
      />
      {onSignIn ? (
        <>
          <PasswordLinkCard user={user} />
          <SessionsCard userId={user.id} sessions={await listSessions(actor, user.id)} />
          <TokensCard userId={user.id} tokens={await listTokens(actor, user.id)} />
        </>
      ) : (
        <>
          <UserForm
            user={user}
            roles={knownRoles()}
            organizations={await listOrganizations(actor)}
            queried={await getQueriedAttributes(actor, user.id)}
          />
          <UserGroups user={user} groups={await listGroups(actor)} />
        </>
      )}
    </Page>
  );
}
