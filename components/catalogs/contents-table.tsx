"use client";

import { Eye, FolderInput, FolderMinus, FolderPlus, Plus } from "lucide-react";
import { useTranslations } from "next-intl";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { refreshPage } from "@/components/ui/refresh";
import { api } from "@/components/ui/api";
import { Button, buttonClass } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { NamedIcon } from "@/components/ui/named-icon";
import { Table, Td, Th, Tr } from "@/components/ui/table";
import { toast } from "@/components/ui/toast";
import { useApiAction } from "@/components/ui/use-action";
import type { CatalogEntry } from "@/lib/catalogs/contents";
import type { Node } from "@/lib/catalogs/hierarchy";
import { FilterBox } from "@/components/ui/filter-box";
import { AddRecordsDialog, BulkLinksDialog } from "./lazy-dialogs";
import { accessAddress, recordAddress } from "./record-address";

interface ContentsTableProps {
  /** Absent for the records that have no category. */
  category?: Node;
  records: CatalogEntry[];
  /** Shown in place of an empty table. */
  empty: ReactNode;
}

/** A category's own records, which can be put into other categories or taken out, singly or together. */
export function ContentsTable({ category, records, empty }: ContentsTableProps): ReactNode {
  const t = useTranslations("catalogs");
  const [ticked, setTicked] = useState<string[]>([]);
  const [dialog, setDialog] = useState<"find" | "add" | "move">();
  const chosen = records
    .filter((record) => ticked.includes(recordAddress(record)))
    .map(({ entity, id }) => ({ entity, id }));
  const relink = (
    records: typeof chosen,
    categories: { add?: string[]; remove?: string[] },
  ): Promise<{ changed: number }> => api("/record-links", { body: { records, categories } });
  const putBack = useApiAction(relink, { onSuccess: refreshPage });
  const remove = useApiAction(async (from: Node) => {
    const { changed } = await relink(chosen, { remove: [from.id] });
    const action = { label: t("contents.undo"), onClick: () => void putBack.run(chosen, { add: [from.id] }) };
    toast(t("contents.removed", { count: changed }), { action });
    setTicked([]);
    refreshPage();
  });
  const close = (): void => setDialog(undefined);

  return (
    <>
      <div className="flex min-h-8 flex-wrap items-center gap-2">
        {chosen.length === 0 ? (
          <>
            <div className="min-w-0 flex-1 basis-32">
              <FilterBox label={t("contents.filter")} />
            </div>
            {category && (
              <Button icon={<Plus />} onClick={() => setDialog("find")}>
                {t("contents.add")}
              </Button>
            )}
          </>
        ) : (
          <>
            <span role="status" className="mr-auto font-medium">
              {t("contents.selected", { count: chosen.length })}
            </span>
            <Button icon={<FolderPlus />} onClick={() => setDialog("add")}>
              {t("contents.addTo")}
            </Button>
            {category && (
              <>
                <Button icon={<FolderInput />} onClick={() => setDialog("move")}>
                  {t("move")}
                </Button>
                <Button icon={<FolderMinus />} pending={remove.pending} onClick={() => remove.run(category)}>
                  {t("contents.remove")}
                </Button>
              </>
            )}
          </>
        )}
      </div>
      {records.length === 0 ? (
        empty
      ) : (
        <Table label={t("contents.title")} className="bg-surface">
          <thead>
            <tr>
              <Th className="w-0 pr-0">
                <Checkbox
                  aria-label={t("contents.selectAll")}
                  checked={chosen.length === records.length}
                  indeterminate={chosen.length > 0 && chosen.length < records.length}
                  onChange={({ target }) => setTicked(target.checked ? records.map(recordAddress) : [])}
                />
              </Th>
              <Th>{t("contents.record")}</Th>
              <Th>{t("contents.kind")}</Th>
              {category && <Th>{t("contents.alsoIn")}</Th>}
              <Th className="w-0">
                <span className="sr-only">{t("tabs.access")}</span>
              </Th>
            </tr>
          </thead>
          <tbody>
            {records.map((record) => {
              const address = recordAddress(record);
              const others = record.categories.filter(({ value }) => value !== category?.id);
              return (
                <Tr key={address} selected={ticked.includes(address)}>
                  <Td className="pr-0">
                    <Checkbox
                      aria-label={t("contents.select", { name: record.title })}
                      checked={ticked.includes(address)}
                      onChange={({ target }) =>
                        setTicked(target.checked ? [...ticked, address] : ticked.filter((each) => each !== address))
                      }
                    />
                  </Td>
                  <Td className="min-w-48">
                    <Link href={address} prefetch={false} className="font-medium wrap-anywhere hover:underline">
                      {record.title}
                    </Link>
                  </Td>
                  <Td>
                    <span className="flex items-center gap-1.5 whitespace-nowrap text-muted">
                      <NamedIcon name={record.icon} className="size-3.5" />
                      {record.kind}
                    </span>
                  </Td>
                  {category && <Td className="text-muted">{others.map(({ label }) => label).join(", ")}</Td>}
                  <Td>
                    <Link
                      href={accessAddress(record)}
                      prefetch={false}
                      title={t("contents.whoSees", { name: record.title })}
                      aria-label={t("contents.whoSees", { name: record.title })}
                      className={buttonClass({ variant: "ghost", size: "sm" }, true)}
                    >
                      <Eye />
                    </Link>
                  </Td>
                </Tr>
              );
            })}
          </tbody>
        </Table>
      )}
      {dialog === "find" && category && <AddRecordsDialog category={category} onClose={close} />}
      {(dialog === "add" || dialog === "move") && (
        <BulkLinksDialog
          records={chosen}
          kinds={["categories"]}
          leaving={dialog === "move" && category ? { value: category.id, label: category.name } : undefined}
          onDone={() => setTicked([])}
          onClose={close}
        />
      )}
    </>
  );
}
