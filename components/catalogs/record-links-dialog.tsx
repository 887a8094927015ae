"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { api } from "@/components/ui/api";
import type { LinksView } from "@/lib/catalogs/record-links";
import { FormDialog } from "@/components/ui/form-dialog";
import { LinkFields } from "./link-fields";
import { linkDifferences } from "./link-values";
import { refusalText, useSave } from "@/components/ui/use-save";

interface RecordLinksDialogProps {
  record: { entity: string; id: string };
  links: LinksView;
  onClose: () => void;
}

export function RecordLinksDialog({ record, links: current, onClose }: RecordLinksDialogProps): ReactNode {
  const t = useTranslations("links");
  // Compared with what the user saw on opening, so that a link which someone else adds meanwhile is kept.
  const [links] = useState(current);
  const [chosen, setChosen] = useState(links.chosen);
  const save = useSave(() => api("/record-links", { body: { records: [record], ...linkDifferences(links, chosen) } }), {
    success: t("saved"),
    onClose,
  });
  return (
    <FormDialog
      title={t("editTitle")}
      submitLabel={t("save")}
      onSubmit={save.run}
      onClose={onClose}
      pending={save.pending}
      error={refusalText(save.error, links.editable)}
    >
      <LinkFields links={links} value={chosen} onChange={setChosen} errors={save.fields} />
    </FormDialog>
  );
}
