"use client";

import { CircleCheck } from "lucide-react";
import { useTranslations } from "next-intl";
import Link from "next/link";
import type { ReactNode } from "react";
import { Grid } from "@/components/grid/grid";
import type { HomeListData } from "@/lib/editors/home";
import { entityHref } from "@/lib/fields/addresses";

export function HomeList({ entity, view, limit, page }: HomeListData): ReactNode {
  const t = useTranslations("records");
  const search = new URLSearchParams(Object.entries(view.settings).filter(([, value]) => value));
  return (
    <section className="flex min-w-0 flex-col gap-2">
      <div className="flex items-baseline justify-between gap-3">
        <h2 className="text-base font-semibold">{view.name}</h2>
        <Link href={`${entityHref(entity.name)}?${search}`} prefetch={false} className="link">
          {t("home.openList")}
        </Link>
      </div>
      <Grid
        plain
        entity={entity}
        label={view.name}
        state={view.settings}
        source={{ query: { limit } }}
        initial={page}
        empty={
          <p className="flex items-center gap-2 p-4 text-muted">
            <CircleCheck />
            {t("home.nothing")}
          </p>
        }
      />
    </section>
  );
}
