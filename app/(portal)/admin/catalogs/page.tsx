import clsx from "clsx";
import { FolderOpen, FolderX, Library } from "lucide-react";
import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import Link from "next/link";
import { type ReactNode, Suspense } from "react";
import { forPage, pageActor } from "@/app/_request/actor";
import { EditableTree } from "@/components/catalogs/editable-tree";
import { NewTopButton } from "@/components/catalogs/node-actions";
import { addressWith, openOf, type PageParams, paramOf } from "@/components/catalogs/tree-address";
import { TreeLayout } from "@/components/catalogs/tree-layout";
import { EmptyState } from "@/components/ui/empty-state";
import { Page, PageHeader } from "@/components/ui/page";
import type { Actor } from "@/lib/access/actor";
import { browseCategories } from "@/lib/catalogs/browse";
import { countUncategorized, UNCATEGORIZED } from "@/lib/catalogs/contents";
import { CategoryPane, UncategorizedPane } from "./panes";

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("catalogs"))("adminTitle") };
}

export default async function CatalogsPage({
  searchParams,
}: {
  searchParams: Promise<PageParams>;
}): Promise<ReactNode> {
  const actor = await pageActor(["catalog-admin"]);
  const [params, t] = [await searchParams, await getTranslations("catalogs")];
  const wanted = paramOf(params, "category");
  const selected = wanted === UNCATEGORIZED ? undefined : wanted;
  const { rows } = await forPage(() => browseCategories(actor, { open: openOf(params), selected }));
  const tree = (
    <EditableTree kind="category" label={t("category.tree")} rows={rows} selected={selected}>
      <div className={clsx("p-1.5", rows.length > 0 && "border-t")}>
        <Link
          href={addressWith({}, { category: UNCATEGORIZED, open: paramOf(params, "open") })}
          prefetch={false}
          aria-current={wanted === UNCATEGORIZED ? "page" : undefined}
          className={clsx(
            "flex h-8 items-center gap-2 rounded-md pr-2 pl-6.5",
            wanted === UNCATEGORIZED ? "bg-accent-soft font-medium text-accent-ink" : "text-muted hover:bg-hover",
          )}
        >
          <FolderX />
          {t("uncategorized.title")}
          <span className="ml-auto text-xs font-normal tabular-nums">
            <Suspense>
              <UncategorizedCount actor={actor} />
            </Suspense>
          </span>
        </Link>
      </div>
    </EditableTree>
  );
  return (
    <Page>
      <PageHeader title={t("adminTitle")} description={t("adminHelp")} actions={<NewTopButton kind="category" />} />
      <TreeLayout tree={tree}>
        {selected ? (
          <CategoryPane key={selected} actor={actor} id={selected} params={params} />
        ) : wanted ? (
          <UncategorizedPane actor={actor} params={params} />
        ) : rows.length > 0 ? (
          <EmptyState icon={<FolderOpen />} title={t("category.choose")} description={t("category.chooseHelp")} />
        ) : (
          <EmptyState icon={<Library />} title={t("category.none")} description={t("category.noneHelp")} />
        )}
      </TreeLayout>
    </Page>
  );
}

/** It reads every catalog table, so the tree does not wait for it. */
async function UncategorizedCount({ actor }: { actor: Actor }): Promise<ReactNode> {
  const { count, exact } = await countUncategorized(actor);
  return (await getTranslations("catalogs"))(exact ? "count" : "countOrMore", { count });
}
