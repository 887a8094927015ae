"use client";

import { Download, FileCheck } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { api, errorBodyOf } from "@/components/ui/api";
import { Button } from "@/components/ui/button";
import { useDateFormat } from "@/components/ui/date-time";
import { Dialog } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/notice";
import { Progress } from "@/components/ui/progress";
import { useApiAction } from "@/components/ui/use-action";
import type { Checkpoint } from "@/lib/audit/checkpoint";
import type { Verification } from "@/lib/audit/verification-job";

const POLL_MS = 400;
const LARGEST_CHECKPOINT_BYTES = 10_000;

/** Verifies as soon as it opens. */
export function VerifyDialog({ onClose }: { onClose: () => void }): ReactNode {
  const t = useTranslations("audit");
  const ui = useTranslations("ui");
  const picker = useRef<HTMLInputElement>(null);
  const [request, setRequest] = useState<{ checkpoint?: string }>({});
  const download = useApiAction(() => api<Checkpoint>("/audit/checkpoint"), { onSuccess: save });
  return (
    <Dialog
      title={t("verify.title")}
      description={t("verify.description")}
      onClose={onClose}
      footer={
        <Button data-autofocus onClick={onClose}>
          {ui("close")}
        </Button>
      }
    >
      <div className="flex flex-col gap-4">
        <div className="flex min-h-16 flex-col justify-center">
          <Outcome request={request} />
        </div>
        <div className="flex flex-col gap-2">
          <h3 className="font-medium">{t("verify.checkpoints")}</h3>
          <p className="text-muted">{t("verify.checkpointHelp")}</p>
          <div className="flex flex-wrap gap-2">
            <Button size="sm" icon={<Download />} pending={download.pending} onClick={() => download.run()}>
              {t("verify.download")}
            </Button>
            <Button size="sm" icon={<FileCheck />} onClick={() => picker.current?.click()}>
              {t("verify.against")}
            </Button>
          </div>
          <input
            ref={picker}
            hidden
            type="file"
            accept=".json,application/json"
            aria-label={t("verify.file")}
            onChange={async ({ target }) => {
              const checkpoint = await target.files?.[0]?.slice(0, LARGEST_CHECKPOINT_BYTES).text();
              target.value = "";
              setRequest({ checkpoint });
            }}
          />
        </div>
      </div>
    </Dialog>
  );
}

function Outcome({ request }: { request: { checkpoint?: string } }): ReactNode {
  const t = useTranslations("audit");
  const formatDate = useDateFormat();
  const [latest, setLatest] = useState<Partial<Verification> & { request?: unknown }>({});
  useEffect(() => {
    const leaving = new AbortController();
    const { signal } = leaving;
    async function follow(): Promise<void> {
      let job = await api<Verification>("/audit/verifications", { body: request, signal });
      for (
        setLatest({ ...job, request });
        job.status === "queued" || job.status === "running";
        setLatest({ ...job, request })
      ) {
        await new Promise((resolve) => setTimeout(resolve, POLL_MS));
        job = await api<Verification>(`/audit/verifications/${job.id}`, { signal });
      }
    }
    follow().catch((error: unknown) => signal.aborted || setLatest({ error: errorBodyOf(error).message, request }));
    return () => leaving.abort();
  }, [request]);

  const { verdict, error, message, progress }: Partial<Verification> = latest.request === request ? latest : {};
  if (error) return <Notice tone="danger">{error}</Notice>;
  if (!verdict) {
    return (
      <div className="flex flex-col gap-2">
        <p className="text-muted">{t("verify.running")}</p>
        <Progress label={t("verify.running")} value={progress?.done} max={progress?.total} />
      </div>
    );
  }
  if (!verdict.intact)
    return (
      <Notice tone="danger" title={t("verify.notIntact")}>
        {message}
      </Notice>
    );
  const lines = [
    verdict.since && t("verify.summary", { count: verdict.events, since: formatDate(verdict.since, "date") }),
    verdict.unverifiable > 0 && t("verify.unverifiable", { count: verdict.unverifiable }),
    verdict.checkpoint && t(`verify.${verdict.checkpoint}`),
  ];
  return (
    <Notice tone="success" title={t("verify.intact")}>
      {lines.filter(Boolean).join(" ")}
    </Notice>
  );
}

function save(checkpoint: Checkpoint): void {
  const href = URL.createObjectURL(new Blob([JSON.stringify(checkpoint, null, 2)], { type: "application/json" }));
  Object.assign(document.createElement("a"), {
    href,
    download: `audit-checkpoint-${checkpoint.at.slice(0, 10)}.json`,
  }).click();
  URL.revokeObjectURL(href);
}
