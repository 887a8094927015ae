import { Plus, SearchX } from "lucide-react";
import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { pageActor } from "@/app/_request/actor";
import { LinkButton } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Page, PageHeader } from "@/components/ui/page";
import { Pager } from "@/components/ui/pager";
import { UserFilters } from "@/components/users/user-filters";
import { UserTable } from "@/components/users/user-table";
import { listOrganizations } from "@/lib/directory/organizations";
import { knownRoles } from "@/lib/directory/roles";
import { listUsers, userQueryShape } from "@/lib/directory/users";

const USERS_A_PAGE = 50;

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("users"))("title") };
}

export default async function UsersPage({
  searchParams,
}: {
  searchParams: Promise<Record<string, string>>;
}): Promise<ReactNode> {
  const actor = await pageActor(["admin"]);
  const [t, params] = await Promise.all([getTranslations("users"), searchParams]);
  const page = /^[1-9]\d{0,5}$/.test(params.page ?? "") ? Number(params.page) : 1;
  const offset = (page - 1) * USERS_A_PAGE;
  const filters = userQueryShape.safeParse(params).data;
  const { users, total, next } = await listUsers(actor, { ...filters, limit: USERS_A_PAGE, cursor: String(offset) });
  const addressOf = (wanted: number): string =>
    `/admin/users?${new URLSearchParams({ ...params, page: String(wanted) })}`;
  return (
    <Page>
      <PageHeader
        title={t("title")}
        actions={
          <LinkButton href="/admin/users/new" variant="primary" icon={<Plus />}>
            {t("add")}
          </LinkButton>
        }
      />
      <UserFilters roles={knownRoles()} organizations={await listOrganizations(actor)} />
      {users.length === 0 ? (
        <EmptyState
          icon={<SearchX />}
          title={t("noMatches")}
          action={<LinkButton href="/admin/users">{t("showAll")}</LinkButton>}
        />
      ) : (
        <>
          <UserTable users={users} />
          <Pager previous={page > 1 && addressOf(page - 1)} next={next && addressOf(page + 1)}>
            {t("range", { from: offset + 1, to: offset + users.length, total })}
          </Pager>
        </>
      )}
    </Page>
  );
}
