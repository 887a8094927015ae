import { Users } from "lucide-react";
import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { forPage, pageActor } from "@/app/_request/actor";
import { EditableTree } from "@/components/catalogs/editable-tree";
import { GroupGrants } from "@/components/catalogs/group-grants";
import { ListPager } from "@/components/catalogs/list-pager";
import { MemberTable } from "@/components/catalogs/member-table";
import { NewTopButton, NodeActions } from "@/components/catalogs/node-actions";
import { addressWith, openOf, pageOf, type PageParams, paramOf, textOf } from "@/components/catalogs/tree-address";
import { SelectionHeader, TreeLayout } from "@/components/catalogs/tree-layout";
import { EmptyState } from "@/components/ui/empty-state";
import { Page, PageHeader } from "@/components/ui/page";
import { LinkTabs } from "@/components/ui/tabs";
import type { Actor } from "@/lib/access/actor";
import { grantsOfGroup } from "@/lib/catalogs/grant-matrix";
import { browseGroups, listMembers } from "@/lib/catalogs/group-members";
import type { Node } from "@/lib/catalogs/hierarchy";

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("catalogs"))("group.title") };
}

export default async function GroupsPage({ searchParams }: { searchParams: Promise<PageParams> }): Promise<ReactNode> {
  const actor = await pageActor(["catalog-admin"]);
  const [params, t] = [await searchParams, await getTranslations("catalogs")];
  const selected = paramOf(params, "group");
  const { rows, path } = await forPage(() => browseGroups(actor, { open: openOf(params), selected }));
  const group = path.at(-1);
  return (
    <Page>
      <PageHeader title={t("group.title")} description={t("group.help")} actions={<NewTopButton kind="group" />} />
      {rows.length === 0 ? (
        <EmptyState icon={<Users />} title={t("group.none")} description={t("group.noneHelp")} />
      ) : (
        <TreeLayout tree={<EditableTree kind="group" label={t("group.tree")} rows={rows} selected={selected} />}>
          {group ? (
            <GroupPane key={group.id} actor={actor} group={group} above={path.slice(0, -1)} params={params} />
          ) : (
            <EmptyState icon={<Users />} title={t("group.choose")} description={t("group.chooseHelp")} />
          )}
        </TreeLayout>
      )}
    </Page>
  );
}

interface GroupPaneProps {
  actor: Actor;
  group: Node;
  above: Node[];
  params: PageParams;
}

async function GroupPane({ actor, group, above, params }: GroupPaneProps): Promise<ReactNode> {
  const t = await getTranslations("catalogs");
  const q = textOf(params);
  const { members, page, hasMore } = await forPage(() => listMembers(actor, group.id, { q, page: pageOf(params) }));
  const grants = await forPage(() => grantsOfGroup(actor, group.id));
  const showsGrants = paramOf(params, "tab") === "grants";
  const here = { ...params, page: undefined, q: undefined };
  return (
    <>
      <SelectionHeader
        title={group.name}
        crumbs={above.map(({ id, name }) => ({ label: name, href: addressWith(here, { group: id }) }))}
        actions={<NodeActions kind="group" node={group} parent={above.at(-1)} />}
      />
      <LinkTabs
        label={t("tabs.label")}
        tabs={[
          { label: t("tabs.members"), href: addressWith(here, { tab: "members" }), current: !showsGrants },
          {
            label: t("grants.title"),
            count: grants.length,
            href: addressWith(here, { tab: "grants" }),
            current: showsGrants,
          },
        ]}
      />
      {showsGrants ? (
        <GroupGrants groupId={group.id} grants={grants} />
      ) : (
        <>
          <MemberTable group={group} members={members} filtered={q !== ""} />
          <ListPager params={params} page={page} hasMore={hasMore} />
        </>
      )}
    </>
  );
}
