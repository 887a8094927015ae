"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useEffect, useState } from "react";
import { api, errorBodyOf } from "@/components/ui/api";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/notice";
import { SkeletonRows } from "@/components/ui/skeleton";
import { useApiAction } from "@/components/ui/use-action";
import type { Dependents } from "@/lib/editors/dependents";
import type { EntityDescription } from "@/lib/fields/description";
import type { Target } from "./selection-bar";
import { useTargets } from "./use-targets";

interface DeleteDialogProps {
  entity: EntityDescription;
  targets: Target[];
  onDeleted: () => void;
  onStale?: () => void;
  onClose: () => void;
}

/** Says what depends on some records, and deletes them. */
export function DeleteDialog({ entity, targets, onDeleted, onStale, onClose }: DeleteDialogProps): ReactNode {
  const [t, ui] = [useTranslations("grid"), useTranslations("ui")];
  const path = `/bulk/${encodeURIComponent(entity.name)}`;
  const count = targets.length;
  const [ids] = useState(() => targets.map((target) => target.id));
  const [found, setFound] = useState<{ dependents?: Dependents; problem?: string }>();
  const { records, warning, onError } = useTargets(entity, targets, onStale);
  const remove = useApiAction(() => api(`${path}/delete`, { body: { records } }), {
    quiet: true,
    success: t("delete.done", { count }),
    onSuccess: onDeleted,
    onError,
  });

  useEffect(() => {
    const request = new AbortController();
    api<Dependents>(`${path}/dependents`, { body: { ids }, signal: request.signal }).then(
      (dependents) => setFound({ dependents }),
      (error: unknown) => request.signal.aborted || setFound({ problem: errorBodyOf(error).message }),
    );
    return () => request.abort();
  }, [path, ids]);

  const { records: others = [], files = 0, titles = [] } = found?.dependents ?? {};
  const blocking = others.filter(({ effect }) => effect === "refuse");
  const problem = remove.error?.message ?? found?.problem;
  const lines = (blocking.length > 0 ? blocking : others).map((other) =>
    t(`delete.effects.${other.effect}`, { label: other.label, count: other.count }),
  );
  return (
    <Dialog
      role="alertdialog"
      title={count === 1 && titles[0] ? t("delete.titleOne", { title: titles[0] }) : t("delete.title", { count })}
      onClose={onClose}
      footer={
        <>
          <Button data-autofocus onClick={onClose}>
            {ui("cancel")}
          </Button>
          <Button
            variant="danger"
            disabled={!found || blocking.length > 0}
            pending={remove.pending}
            onClick={() => void remove.run()}
          >
            {ui("delete")}
          </Button>
        </>
      }
    >
      <div className="flex flex-col gap-3">
        {!found && <SkeletonRows rows={1} />}
        {count > 1 && titles.length > 0 && (
          <p className="text-muted">{titles.join(", ") + (count > titles.length ? ", …" : "")}</p>
        )}
        {found?.dependents && lines.length + files === 0 && <p>{t("delete.nothingDepends", { count })}</p>}
        {lines.length + files > 0 && (
          <Notice
            tone={blocking.length > 0 ? "danger" : "warning"}
            title={t(blocking.length > 0 ? "delete.blocked" : "delete.also")}
          >
            <ul className="list-disc pl-4">
              {lines.map((line, at) => (
                <li key={at}>{line}</li>
              ))}
              {files > 0 && blocking.length === 0 && <li>{t("delete.files", { count: files })}</li>}
            </ul>
          </Notice>
        )}
        {(warning ?? problem) && <Notice tone={warning ? "warning" : "danger"}>{warning ?? problem}</Notice>}
      </div>
    </Dialog>
  );
}
