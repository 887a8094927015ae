import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Pager } from "@/components/ui/pager";
import { addressWith, type PageParams } from "./tree-address";

export function ListPager({
  params,
  page,
  hasMore,
}: {
  params: PageParams;
  page: number;
  hasMore: boolean;
}): ReactNode {
  const t = useTranslations("catalogs");
  if (page === 1 && !hasMore) return null;
  return (
    <Pager
      previous={page > 1 && addressWith(params, { page: page - 1 })}
      next={hasMore && addressWith(params, { page: page + 1 })}
    >
      {t("page", { page })}
    </Pager>
  );
}
