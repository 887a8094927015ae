"use client";

import clsx from "clsx";
import { File as FileIcon, Paperclip, Trash2 } from "lucide-react";
import { useTranslations } from "next-intl";
import { type DragEvent, type ReactNode, useRef, useState } from "react";
import { useBytes } from "@/components/offline/use-bytes";
import { api, apiUrl, errorBodyOf } from "@/components/ui/api";
import { Button, IconButton } from "@/components/ui/button";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { RelativeTime } from "@/components/ui/date-time";
import { Notice } from "@/components/ui/notice";
import { toast } from "@/components/ui/toast";
import { useApiAction } from "@/components/ui/use-action";
import { useUnsavedGuard } from "@/components/ui/use-unsaved-guard";
import type { Workspace } from "@/lib/editors/workspace";
import { recordPath } from "@/lib/fields/addresses";
import { fieldNamed } from "@/lib/fields/description";
import type { FileInfo } from "@/lib/files/read";

const MEGABYTE = 2 ** 20;

export function FilesPanel({
  workspace: { entity, record, rights, files },
  onChanged,
}: {
  workspace: Workspace;
  onChanged: () => void;
}): ReactNode {
  const [t, ui] = [useTranslations("files"), useTranslations("ui")];
  const sizeOf = useBytes();
  const input = useRef<HTMLInputElement>(null);
  const [uploading, setUploading] = useState<string>();
  const [problems, setProblems] = useState<string[]>([]);
  const [dragging, setDragging] = useState(false);
  const [removing, setRemoving] = useState<FileInfo>();
  const path = recordPath(entity.name, record.id, "files");
  const limit = entity.fileLimit / MEGABYTE;
  const remove = useApiAction(async ({ id, name }: FileInfo) => {
    await api(`${path}/${id}`, { method: "DELETE" });
    setRemoving(undefined);
    toast(t("removed", { name }));
    onChanged();
  });
  useUnsavedGuard(uploading !== undefined);

  async function upload(chosen: File[]): Promise<void> {
    setProblems([]);
    for (const file of chosen) {
      setUploading(file.name);
      const problem =
        file.size > entity.fileLimit
          ? t("tooLarge", { limit })
          : await api<FileInfo>(path, { query: { name: file.name }, body: file }).then(
              ({ name }) => toast(t("added", { name })),
              (error: unknown) => errorBodyOf(error).message,
            );
      if (problem) setProblems((earlier) => [...earlier, `${file.name}: ${problem}`]);
    }
    setUploading(undefined);
    onChanged();
  }

  function handleDrag(event: DragEvent): void {
    if (!rights.update || !event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    setDragging(event.type === "dragover");
    if (event.type === "drop") void upload([...event.dataTransfer.files]);
  }

  return (
    <div onDragOver={handleDrag} onDragLeave={handleDrag} onDrop={handleDrag} className="flex flex-col gap-2">
      {rights.update && (
        <div
          className={clsx(
            "flex flex-wrap items-center gap-x-3 gap-y-1 rounded-lg border border-dashed p-3",
            dragging ? "border-accent bg-accent-soft" : "border-line-strong",
          )}
        >
          <input
            ref={input}
            type="file"
            multiple
            hidden
            onChange={({ target }) => {
              void upload([...(target.files ?? [])]);
              target.value = "";
            }}
          />
          <Button icon={<Paperclip />} pending={uploading !== undefined} onClick={() => input.current?.click()}>
            {t("add")}
          </Button>
          <span role="status" className="min-w-0 truncate text-xs text-muted">
            {uploading ? t("uploading", { name: uploading }) : t("drop", { limit })}
          </span>
        </div>
      )}
      {problems.map((problem, at) => (
        <Notice key={at} tone="danger">
          {problem}
        </Notice>
      ))}
      {files.length === 0 && !rights.update && <p className="rounded-lg border p-4 text-muted">{t("none")}</p>}
      <ul className="divide-y rounded-lg border empty:hidden">
        {files.map((file) => {
          const href = apiUrl(`${path}/${file.id}`);
          const picture = /^image\/(png|jpeg|gif|webp|avif)$/.test(file.mediaType);
          return (
            <li key={file.id} className="flex items-center gap-3 py-2 pr-2 pl-3">
              <span className="flex size-9 shrink-0 items-center justify-center overflow-clip rounded-md border bg-subtle text-muted">
                {picture ? <img src={href} alt="" loading="lazy" className="size-full object-cover" /> : <FileIcon />}
              </span>
              <div className="min-w-0 flex-1">
                <a
                  href={href}
                  {...(picture ? { target: "_blank" } : { download: true })}
                  className="font-medium wrap-anywhere hover:underline"
                >
                  {file.name}
                </a>
                <div className="text-xs text-muted">
                  {[fieldNamed(entity, file.field ?? undefined)?.label, sizeOf(file.size), file.createdBy]
                    .filter(Boolean)
                    .join(" · ")}{" "}
                  · <RelativeTime value={file.createdAt} />
                </div>
              </div>
              {rights.update && !file.field && (
                <IconButton size="sm" label={ui("removeItem", { name: file.name })} onClick={() => setRemoving(file)}>
                  <Trash2 />
                </IconButton>
              )}
            </li>
          );
        })}
      </ul>
      {removing && (
        <ConfirmDialog
          danger
          title={t("removeTitle", { name: removing.name })}
          description={t("removeText")}
          confirmLabel={ui("remove")}
          pending={remove.pending}
          onConfirm={() => void remove.run(removing)}
          onClose={() => setRemoving(undefined)}
        />
      )}
    </div>
  );
}
