"use client";

import { Folder } from "lucide-react";
import { useTranslations } from "next-intl";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { onDemand } from "@/components/forms/on-demand";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import type { Choice } from "@/lib/catalogs/hierarchy";
import type { LinksView } from "@/lib/catalogs/record-links";
import { accessAddress } from "./record-address";

const RecordLinksDialog = onDemand(() => import("./record-links-dialog").then((module) => module.RecordLinksDialog));

interface RecordLinksProps {
  entity: string;
  id: string;
  links: LinksView;
}

/** The categories, organizations and team of a record, for its page. */
export function RecordLinks({ entity, id, links }: RecordLinksProps): ReactNode {
  const t = useTranslations("links");
  const [editing, setEditing] = useState(false);
  if (links.kinds.length === 0) return null;
  return (
    <Card
      title={t("title")}
      actions={
        links.editable.length > 0 && (
          <Button size="sm" aria-label={t("editTitle")} onClick={() => setEditing(true)}>
            {t("change")}
          </Button>
        )
      }
    >
      <dl className="flex flex-col gap-3">
        {links.kinds.map((kind) => (
          <div key={kind} className="flex flex-col gap-1">
            <dt className="text-xs text-muted">{t(`kinds.${kind}`)}</dt>
            {links.chosen[kind].map((choice) => (
              <dd key={choice.value} className="wrap-anywhere">
                {kind === "categories" ? <CategoryLink category={choice} /> : choice.label}
              </dd>
            ))}
            {links.chosen[kind].length === 0 && <dd className="text-muted">{t(`none.${kind}`)}</dd>}
          </div>
        ))}
      </dl>
      {links.explainable && (
        <Link className="link mt-3 inline-block" href={accessAddress({ entity, id })}>
          {t("whoSees")}
        </Link>
      )}
      {editing && <RecordLinksDialog record={{ entity, id }} links={links} onClose={() => setEditing(false)} />}
    </Card>
  );
}

function CategoryLink({ category }: { category: Choice }): ReactNode {
  return (
    <Link href={`/catalog?category=${category.value}`} prefetch={false} className="group flex gap-2">
      <Folder className="mt-0.5 text-muted" />
      <span className="min-w-0">
        <span className="group-hover:underline">{category.label}</span>
        {category.description && <span className="block text-xs text-muted">{category.description}</span>}
      </span>
    </Link>
  );
}
