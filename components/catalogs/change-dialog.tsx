"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useEffect, useState } from "react";
import { api, errorBodyOf } from "@/components/ui/api";
import { Notice } from "@/components/ui/notice";
import { Pager } from "@/components/ui/pager";
import { SkeletonRows } from "@/components/ui/skeleton";
import type { AccessChange } from "@/lib/catalogs/access-changes";
import type { Effect } from "@/lib/catalogs/preview";
import type { ErrorBody } from "@/lib/errors/error-body";
import { EffectTable } from "./effect-table";
import { RIGHTS } from "./rights";
import { FormDialog } from "@/components/ui/form-dialog";
import { refusalText, useSave } from "@/components/ui/use-save";

interface ChangeDialogProps {
  title: string;
  description?: string;
  /** Empty while the dialog's own fields are not filled in. */
  changes: AccessChange[];
  submitLabel: string;
  success: string;
  danger?: boolean;
  /** Return an address to go there. */
  onSaved?: () => string | undefined;
  onClose: () => void;
  children?: ReactNode;
}

/** Every change of access passes through here: it shows who gains or loses what, and only then offers to save. */
export function ChangeDialog({ changes, success, onSaved, children, ...dialog }: ChangeDialogProps): ReactNode {
  const t = useTranslations("catalogs");
  const wanted = JSON.stringify(changes);
  const [paging, setPaging] = useState({ of: wanted, page: 1 });
  const page = paging.of === wanted ? paging.page : 1;
  const { effect, error } = usePreview(wanted, page);
  const save = useSave(() => api("/access/changes", { body: { changes } }), {
    success,
    onSaved,
    onClose: dialog.onClose,
  });
  // Counting can time out on a change that is itself sound.
  const uncounted = error?.code === "internal" || error?.code === "unavailable";
  const turnTo = (next: number) => () => setPaging({ of: wanted, page: next });

  return (
    <FormDialog
      {...dialog}
      size="lg"
      onSubmit={save.run}
      pending={save.pending}
      disabled={!effect && !uncounted}
      error={refusalText(save.error ?? error)}
    >
      {children}
      {changes.length > 0 && !error && (
        <section aria-label={t("effect.title")} className="flex flex-col gap-2">
          {!effect ? (
            <SkeletonRows rows={3} />
          ) : changesNothing(effect) ? (
            <Notice>{t("effect.nobody")}</Notice>
          ) : (
            <>
              <p role="status" className="font-medium">
                {t("effect.users", { count: effect.total })}
              </p>
              <EffectTable users={effect.users} />
              {(page > 1 || effect.hasMore) && (
                <Pager previous={page > 1 && turnTo(page - 1)} next={effect.hasMore && turnTo(page + 1)}>
                  {t("page", { page: effect.page })}
                </Pager>
              )}
            </>
          )}
        </section>
      )}
    </FormDialog>
  );
}

/** Someone who joins a group without grants is affected, but gains and loses nothing. */
function changesNothing({ total, users }: Effect): boolean {
  return (
    total === users.length &&
    users.every((user) => RIGHTS.every((right) => user[right].gained + user[right].lost === 0))
  );
}

function usePreview(changes: string, page: number): { effect?: Effect; error?: ErrorBody } {
  const [answer, setAnswer] = useState<{ of: string; effect?: Effect; error?: ErrorBody }>();
  useEffect(() => {
    if (changes === "[]") return;
    const request = new AbortController();
    api<Effect>("/access/preview", {
      body: { changes: JSON.parse(changes) as unknown, page },
      signal: request.signal,
    }).then(
      (effect) => setAnswer({ of: changes, effect }),
      (error: unknown) => request.signal.aborted || setAnswer({ of: changes, error: errorBodyOf(error) }),
    );
    return () => request.abort();
  }, [changes, page]);
  return answer?.of === changes ? answer : {};
}
