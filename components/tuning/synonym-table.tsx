"use client";

import { ArrowLeftRight, Plus } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Table, Td, Th, Tr } from "@/components/ui/table";
import type { Synonym } from "@/lib/tuning/types";
import { type SynonymChoices, SynonymDialog } from "./synonym-dialog";

export function SynonymTable({ synonyms, languages }: SynonymChoices): ReactNode {
  const t = useTranslations("tuning");
  const [edited, setEdited] = useState<Partial<Synonym>>();
  return (
    <>
      <div className="flex flex-wrap items-center gap-2">
        <p className="min-w-64 flex-1 text-muted">{t("about.synonyms")}</p>
        <Button icon={<Plus />} onClick={() => setEdited({})}>
          {t("synonyms.add")}
        </Button>
      </div>
      {synonyms.length === 0 ? (
        <EmptyState icon={<ArrowLeftRight />} title={t("synonyms.none")} />
      ) : (
        <Table label={t("tabs.synonyms")}>
          <thead>
            <Tr>
              <Th>{t("synonyms.expression")}</Th>
              <Th>{t("synonyms.others")}</Th>
              <Th>{t("synonyms.language")}</Th>
            </Tr>
          </thead>
          <tbody>
            {synonyms.map((synonym) => (
              <Tr key={`${synonym.language} ${synonym.expression}`}>
                <Td>
                  <button type="button" className="link mr-2 py-1 font-medium" onClick={() => setEdited(synonym)}>
                    {synonym.expression}
                  </button>
                  {synonym.overridden && <Badge tone="info">{t("added")}</Badge>}
                </Td>
                <Td>{synonym.others.join(", ")}</Td>
                <Td>{languages.find(({ value }) => value === synonym.language)?.label}</Td>
              </Tr>
            ))}
          </tbody>
        </Table>
      )}
      {edited && <SynonymDialog synonym={edited} {...{ synonyms, languages }} onClose={() => setEdited(undefined)} />}
    </>
  );
}
