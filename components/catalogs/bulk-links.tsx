"use client";

import { FolderInput } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { onDemand } from "@/components/forms/on-demand";
import { Button } from "@/components/ui/button";
import type { LinksView } from "@/lib/catalogs/record-links";

const BulkLinksDialog = onDemand(() => import("./bulk-links-dialog").then((module) => module.BulkLinksDialog));

interface BulkLinksProps {
  entity: string;
  ids: readonly string[];
  links: LinksView;
  onDone?: () => void;
}

/** A grid's button that changes the categories, organizations or team of the selected records. */
export function BulkLinks({ entity, ids, links, onDone }: BulkLinksProps): ReactNode {
  const t = useTranslations("links");
  const [open, setOpen] = useState(false);
  const [first, ...others] = links.editable;
  if (!first) return null;
  return (
    <>
      <Button size="sm" icon={<FolderInput />} onClick={() => setOpen(true)}>
        {others.length > 0 ? t("title") : t(`kinds.${first}`)}
      </Button>
      {open && (
        <BulkLinksDialog
          records={ids.map((id) => ({ entity, id }))}
          kinds={[first, ...others]}
          onDone={onDone}
          onClose={() => setOpen(false)}
        />
      )}
    </>
  );
}
