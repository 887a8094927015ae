"use client";

import { Plus, SlidersHorizontal } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { onDemand } from "@/components/forms/on-demand";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Table, Td, Th, Tr } from "@/components/ui/table";
import { useUrlState } from "@/components/ui/use-url-state";
import type { TunedItem, TunedKind } from "@/lib/tuning/types";
import type { Basis } from "./add-dialog";
import { useSettingText } from "./use-setting-text";

const ItemDialog = onDemand(() => import("./item-dialog").then((module) => module.ItemDialog));
const AddDialog = onDemand(() => import("./add-dialog").then((module) => module.AddDialog));

const SUMMARY: Record<TunedKind, string[]> = {
  indexes: [],
  categories: ["index", "where", "drilldown"],
  definitions: ["roles", "application", "categories"],
  languages: ["stemming", "synonyms", "spelling", "operator"],
};

/** A narrow screen keeps what tells the items apart. */
const widthOf = (key: string): string | undefined =>
  ["where", "roles", "stemming", "operator"].includes(key) ? undefined : "@max-xl:hidden";

export interface ItemTableProps {
  kind: TunedKind;
  items: TunedItem[];
  basis?: Basis;
  /** More columns, and buttons beside Add. */
  more?: { head: ReactNode; cells: (item: TunedItem) => ReactNode; actions: ReactNode };
}

/** The items of one kind. A name opens its settings, and the address says which is open. */
export function ItemTable({ kind, items, basis, more }: ItemTableProps): ReactNode {
  const [t, textOf] = [useTranslations("tuning"), useSettingText()];
  const { params, setParams } = useUrlState();
  const open = (edit?: string, add?: "1"): void => setParams({ edit, add }, { shallow: true, replace: true });
  const edited = items.find(({ name }) => name === params.get("edit"));
  return (
    <>
      <div className="flex flex-wrap items-center gap-2">
        <p className="min-w-64 flex-1 text-muted">{t(`about.${kind}`)}</p>
        {more?.actions}
        {basis && (
          <Button icon={<Plus />} onClick={() => open(undefined, "1")}>
            {t(`add.${kind}`)}
          </Button>
        )}
      </div>
      {items.length === 0 ? (
        <EmptyState icon={<SlidersHorizontal />} title={t("noDefinitions")} description={t("noDefinitionsHelp")} />
      ) : (
        <Table label={t(`tabs.${kind}`)}>
          <thead>
            <Tr>
              <Th>{t("name")}</Th>
              {SUMMARY[kind].map((key) => (
                <Th key={key} className={widthOf(key)}>
                  {t(`keys.${key}`)}
                </Th>
              ))}
              {more?.head}
            </Tr>
          </thead>
          <tbody>
            {items.map((item) => (
              <Tr key={item.name}>
                <Td>
                  <div className="flex flex-wrap items-center gap-x-2">
                    <button type="button" className="link py-1 text-left font-medium" onClick={() => open(item.name)}>
                      {item.label}
                    </button>
                    {item.added && <Badge tone="info">{t("added")}</Badge>}
                    {item.settings.some(({ overridden }) => overridden) && <Badge tone="info">{t("overridden")}</Badge>}
                    {item.settings.some(({ key, value }) => key === "enabled" && !value) && <Badge>{t("off")}</Badge>}
                  </div>
                </Td>
                {SUMMARY[kind].map((key) => (
                  <Td key={key} className={widthOf(key)}>
                    {item.settings.filter((setting) => setting.key === key).map(textOf)}
                  </Td>
                ))}
                {more?.cells(item)}
              </Tr>
            ))}
          </tbody>
        </Table>
      )}
      {edited && <ItemDialog key={edited.name} kind={kind} item={edited} onClose={() => open()} />}
      {basis && params.has("add") && (
        <AddDialog {...{ kind, basis }} taken={items.map(({ name }) => name)} onClose={open} />
      )}
    </>
  );
}
