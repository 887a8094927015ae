import { CircleCheck, FolderOpen, Lock, Upload } from "lucide-react";
import { getFormatter, getTranslations } from "next-intl/server";
import Link from "next/link";
import type { ReactNode } from "react";
import { forPage } from "@/app/_request/actor";
import { ContentsTable } from "@/components/catalogs/contents-table";
import { GrantMatrix } from "@/components/catalogs/grant-matrix";
import { ListPager } from "@/components/catalogs/list-pager";
import { NodeActions } from "@/components/catalogs/node-actions";
import { addressWith, pageOf, type PageParams, paramOf, textOf } from "@/components/catalogs/tree-address";
import { SelectionHeader } from "@/components/catalogs/tree-layout";
import { Badge } from "@/components/ui/badge";
import { LinkButton } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Notice } from "@/components/ui/notice";
import { LinkTabs } from "@/components/ui/tabs";
import type { Actor } from "@/lib/access/actor";
import { describePlacement, getCategory } from "@/lib/catalogs/browse";
import { listContents, UNCATEGORIZED } from "@/lib/catalogs/contents";
import { grantMatrix } from "@/lib/catalogs/grant-matrix";
import type { Node } from "@/lib/catalogs/hierarchy";

interface PaneProps {
  actor: Actor;
  params: PageParams;
}

export async function CategoryPane({ actor, id, params }: PaneProps & { id: string }): Promise<ReactNode> {
  const t = await getTranslations("catalogs");
  const { path, children, ...category } = await forPage(() => getCategory(actor, id));
  const tab = paramOf(params, "tab") === "access" ? "access" : "records";
  const here = { ...params, page: undefined, q: undefined };
  return (
    <>
      <SelectionHeader
        title={category.name}
        crumbs={path.map((above) => ({ label: above.name, href: addressWith(here, { category: above.id }) }))}
        badges={
          category.private && (
            <Badge tone="warning">
              <Lock />
              {t("private")}
            </Badge>
          )
        }
        actions={
          <NodeActions
            kind="category"
            node={category}
            parent={path.at(-1)}
            category={await describePlacement(actor, category)}
          />
        }
      />
      <LinkTabs
        label={t("tabs.label")}
        tabs={(["records", "access"] as const).map((name) => ({
          label: t(`tabs.${name}`),
          href: addressWith(here, { tab: name }),
          current: name === tab,
        }))}
      />
      {tab === "access" ? (
        <Grants actor={actor} category={category} />
      ) : (
        <Records actor={actor} params={params} category={category} subcategories={children} />
      )}
    </>
  );
}

export async function UncategorizedPane(props: PaneProps): Promise<ReactNode> {
  const t = await getTranslations("catalogs");
  return (
    <>
      <div>
        <SelectionHeader title={t("uncategorized.title")} />
        <p className="text-muted">{t("uncategorized.help")}</p>
      </div>
      <Records {...props} />
    </>
  );
}

async function Records({
  actor,
  params,
  category,
  subcategories = [],
}: PaneProps & { category?: Node; subcategories?: Node[] }): Promise<ReactNode> {
  const t = await getTranslations("catalogs");
  const q = textOf(params);
  const wanted = { category: category?.id ?? UNCATEGORIZED, scope: "category" as const, q, page: pageOf(params) };
  const { records, page, hasMore } = await forPage(() => listContents(actor, wanted));
  const branch = category && subcategories.length > 0 && (
    <p className="text-muted">
      {t("contents.ownOnly", { count: subcategories.length })}{" "}
      <Link className="link" href={`/catalog?category=${category.id}`} prefetch={false}>
        {t("contents.wholeBranch")}
      </Link>
    </p>
  );
  const empty = q ? (
    <EmptyState icon={<FolderOpen />} title={t("noMatches")} />
  ) : category ? (
    <EmptyState
      icon={<FolderOpen />}
      title={t("contents.none")}
      description={branch}
      action={
        <LinkButton href={`/import?category=${category.id}`} icon={<Upload />}>
          {t("contents.import")}
        </LinkButton>
      }
    />
  ) : (
    <EmptyState icon={<CircleCheck />} title={t("uncategorized.none")} />
  );
  return (
    <>
      <ContentsTable category={category} records={records} empty={empty} />
      <ListPager params={params} page={page} hasMore={hasMore} />
      {(records.length > 0 || q) && branch}
    </>
  );
}

async function Grants({ actor, category }: { actor: Actor; category: Node }): Promise<ReactNode> {
  const [t, format] = [await getTranslations("catalogs"), await getFormatter()];
  const matrix = await forPage(() => grantMatrix(actor, category.id));
  const blocked = matrix.blocked.map(({ group, category: above }) => `${group.name} (${above.name})`);
  return (
    <>
      {blocked.length > 0 && <Notice>{t("grants.blocked", { groups: format.list(blocked) })}</Notice>}
      <GrantMatrix category={category} matrix={matrix} />
    </>
  );
}
