import { FolderOpen, Library, Search, Settings2 } from "lucide-react";
import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { forPage, pageActor } from "@/app/_request/actor";
import { CatalogCards } from "@/components/catalogs/catalog-cards";
import { EntryList } from "@/components/catalogs/entry-list";
import { FilterBox } from "@/components/ui/filter-box";
import { ListPager } from "@/components/catalogs/list-pager";
import { NewRecordMenu } from "@/components/catalogs/new-record-menu";
import { addressWith, openOf, pageOf, type PageParams, paramOf, textOf } from "@/components/catalogs/tree-address";
import { SelectionHeader, TreeLayout } from "@/components/catalogs/tree-layout";
import { TreePanel } from "@/components/catalogs/tree-panel";
import { LinkButton } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Page, PageHeader } from "@/components/ui/page";
import type { Actor } from "@/lib/access/actor";
import { entitiesFor, mayEver } from "@/lib/access/entities";
import { managesCatalogs } from "@/lib/access/roles";
import { browseCategories, outlineCatalogs } from "@/lib/catalogs/browse";
import { listContents } from "@/lib/catalogs/contents";
import type { Node } from "@/lib/catalogs/hierarchy";

const OUTLINED_A_CATALOG = 8;

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("catalogs"))("browse.title") };
}

export default async function CatalogPage({ searchParams }: { searchParams: Promise<PageParams> }): Promise<ReactNode> {
  const actor = await pageActor();
  const [params, t] = [await searchParams, await getTranslations("catalogs")];
  const selected = paramOf(params, "category");
  const { rows, path } = await forPage(() => browseCategories(actor, { open: openOf(params), selected }));
  const category = path.at(-1);
  const manage = managesCatalogs(actor) && (
    <LinkButton href={`/admin/catalogs${selected ? `?category=${selected}` : ""}`} icon={<Settings2 />}>
      {t("browse.manage")}
    </LinkButton>
  );
  return (
    <Page>
      <PageHeader title={t("browse.title")} actions={manage} />
      {rows.length === 0 ? (
        <EmptyState
          icon={<Library />}
          title={t("browse.none")}
          description={t(manage ? "category.noneHelp" : "browse.noneHelp")}
        />
      ) : (
        <TreeLayout
          tree={
            // Stacked above the overview, the tree would only repeat it.
            <div className={category ? "contents" : "hidden @3xl:contents"}>
              <TreePanel kind="category" label={t("category.tree")} rows={rows} selected={selected} />
            </div>
          }
        >
          {category ? (
            <Branch actor={actor} category={category} above={path.slice(0, -1)} params={params} />
          ) : (
            <CatalogCards
              catalogs={rows.filter(({ depth }) => depth === 0)}
              outline={await outlineCatalogs(actor, OUTLINED_A_CATALOG)}
            />
          )}
        </TreeLayout>
      )}
    </Page>
  );
}

interface BranchProps {
  actor: Actor;
  category: Node;
  above: Node[];
  params: PageParams;
}

async function Branch({ actor, category, above, params }: BranchProps): Promise<ReactNode> {
  const t = await getTranslations("catalogs");
  const q = textOf(params);
  const { records, page, hasMore } = await forPage(() =>
    listContents(actor, { category: category.id, q, page: pageOf(params) }),
  );
  const mayAdd = managesCatalogs(actor) || actor.categories.create.includes(category.id);
  const creatable = entitiesFor(actor)
    .filter((entity) => mayAdd && entity.published && entity.visibility.categories && mayEver(actor, entity, "create"))
    .map(({ name, singular, icon }) => ({ name, singular, icon }));
  return (
    <>
      <SelectionHeader
        title={category.name}
        crumbs={above.map(({ id, name }) => ({ label: name, href: addressWith({}, { category: id }) }))}
        actions={
          <>
            <FilterBox label={t("browse.filter")} />
            {creatable.length > 0 && <NewRecordMenu category={category.id} entities={creatable} />}
          </>
        }
      />
      {records.length > 0 ? (
        <EntryList label={t("contents.title")} records={records} />
      ) : (
        <EmptyState
          icon={<FolderOpen />}
          title={t(q ? "noMatches" : "browse.empty")}
          action={
            q && (
              <LinkButton href={`/search${addressWith({}, { q, category: category.id })}`} icon={<Search />}>
                {t("browse.searchHere")}
              </LinkButton>
            )
          }
        />
      )}
      <ListPager params={params} page={page} hasMore={hasMore} />
    </>
  );
}
