"use client";

import { Check, ShieldOff } from "lucide-react";
import { useTranslations } from "next-intl";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { api } from "@/components/ui/api";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Checkbox } from "@/components/ui/checkbox";
import { Combobox } from "@/components/ui/combobox";
import { EmptyState } from "@/components/ui/empty-state";
import { Table, Td, Th, Tr } from "@/components/ui/table";
import { useApiAction } from "@/components/ui/use-action";
import { useUnsavedGuard } from "@/components/ui/use-unsaved-guard";
import type { Operation } from "@/lib/access/actor";
import type { GrantMatrix as Matrix, MatrixRow } from "@/lib/catalogs/grant-matrix";
import type { Rights } from "@/lib/catalogs/grants";
import type { Node } from "@/lib/catalogs/hierarchy";
import { choiceSource } from "./choice-source";
import { ChangeDialog } from "./lazy-dialogs";
import { areSameRights, NO_RIGHTS, RIGHTS, withRight } from "./rights";

/** Groups against rights on one category. Ticks are a draft until their effect has been seen and saved. */
export function GrantMatrix({ category, matrix }: { category: Node; matrix: Matrix }): ReactNode {
  const t = useTranslations("catalogs");
  const [draft, setDraft] = useState<Record<string, Rights>>({});
  const [added, setAdded] = useState<MatrixRow[]>([]);
  const [reviewing, setReviewing] = useState(false);
  const isListed = (group: string): boolean => matrix.rows.some((row) => row.group.value === group);
  const rows = [...matrix.rows, ...added.filter((row) => !isListed(row.group.value))];
  const changes = rows.flatMap(({ group, own }) => {
    const rights = draft[group.value];
    if (!rights || areSameRights(rights, own ?? NO_RIGHTS)) return [];
    return [{ kind: "grant" as const, category: category.id, group: group.value, ...rights }];
  });
  useUnsavedGuard(changes.length > 0);

  const addGroup = useApiAction(async (group: string) => {
    if (rows.some((row) => row.group.value === group)) return;
    const fresh = await api<Matrix>(`/categories/${category.id}/grants`, { query: { group } });
    const row = fresh.rows.find((each) => each.group.value === group);
    if (!row) return;
    setAdded((current) => [...current, row]);
    setDraft((current) => ({ ...current, [group]: { ...(row.own ?? NO_RIGHTS), read: true } }));
  });

  function discard(): undefined {
    setDraft({});
    setAdded([]);
  }

  return (
    <Card
      flush
      title={t("grants.title")}
      description={t("grants.help")}
      actions={
        <Combobox
          className="w-56"
          aria-label={t("grants.addGroup")}
          placeholder={t("grants.addGroup")}
          options={choiceSource("groups")}
          value={null}
          onChange={(group) => group && addGroup.run(group.value)}
        />
      }
      footer={
        changes.length > 0 && (
          <>
            <span className="mr-auto text-muted">{t("grants.unsaved", { count: changes.length })}</span>
            <Button onClick={discard}>{t("grants.discard")}</Button>
            <Button variant="primary" onClick={() => setReviewing(true)}>
              {t("grants.review")}
            </Button>
          </>
        )
      }
    >
      {rows.length === 0 ? (
        <EmptyState icon={<ShieldOff />} title={t("grants.none")} description={t("grants.noneHelp")} />
      ) : (
        <Table label={t("grants.title")}>
          <thead>
            <tr>
              <Th>{t("group.one")}</Th>
              {RIGHTS.map((right) => (
                <Th key={right} className="w-18 pr-0">
                  {t(`rights.${right}`)}
                </Th>
              ))}
              <Th>{t("grants.inheritedFrom")}</Th>
            </tr>
          </thead>
          <tbody>
            {rows.map((row) => (
              <GrantRow
                key={row.group.value}
                row={row}
                category={category}
                changed={changes.some(({ group }) => group === row.group.value)}
                rights={draft[row.group.value] ?? row.own ?? NO_RIGHTS}
                onChange={(rights) => setDraft({ ...draft, [row.group.value]: rights })}
              />
            ))}
          </tbody>
        </Table>
      )}
      {reviewing && (
        <ChangeDialog
          title={t("grants.reviewTitle", { name: category.name })}
          changes={changes}
          submitLabel={t("grants.save")}
          success={t("grants.saved")}
          onSaved={discard}
          onClose={() => setReviewing(false)}
        />
      )}
    </Card>
  );
}

interface GrantRowProps {
  row: MatrixRow;
  category: Node;
  rights: Rights;
  changed: boolean;
  onChange: (rights: Rights) => void;
}

function GrantRow({ row: { group, inherited }, category, rights, changed, onChange }: GrantRowProps): ReactNode {
  const t = useTranslations("catalogs");
  const inherits = (right: Operation): boolean => inherited.some((source) => source.rights[right]);
  return (
    <Tr selected={changed}>
      <Td className="min-w-32 py-2">
        <Link href={`/admin/groups?group=${group.value}`} prefetch={false} className="font-medium hover:underline">
          {group.label}
        </Link>
        {group.description && <span className="block text-xs text-muted">{group.description}</span>}
      </Td>
      {RIGHTS.map((right) => (
        <Td key={right} className="pr-0">
          <span className="flex items-center">
            <Checkbox
              aria-label={t("grants.cell", { right: t(`rights.${right}`), group: group.label })}
              checked={rights[right]}
              onChange={() => onChange(withRight(rights, right, !rights[right], inherits("read")))}
            />
            {inherits(right) && (
              <Check
                role="img"
                aria-hidden={false}
                aria-label={t("grants.inherited")}
                className="-ml-1 size-3.5 text-success"
              />
            )}
          </span>
        </Td>
      ))}
      <Td className="min-w-40 py-2 text-xs">
        {inherited.map((source) => (
          <p key={`${source.category.id}:${source.group.id}`} className="py-0.5">
            {source.category.id === category.id ? (
              t("grants.here")
            ) : (
              <Link href={`?category=${source.category.id}&tab=access`} prefetch={false} className="link">
                {source.category.name}
              </Link>
            )}{" "}
            {source.group.id !== group.value && t("grants.through", { name: source.group.name })}
            <span className="block text-muted">
              {RIGHTS.filter((right) => source.rights[right])
                .map((right) => t(`rights.${right}`))
                .join(", ")}
            </span>
          </p>
        ))}
      </Td>
    </Tr>
  );
}
