"use client";

import clsx from "clsx";
import { FileUp } from "lucide-react";
import { useTranslations } from "next-intl";
import { useRouter } from "next/navigation";
import { type ChangeEvent, type DragEvent, type ReactNode, useRef, useState } from "react";
import { errorBodyOf } from "@/components/ui/api";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Notice } from "@/components/ui/notice";
import { Progress } from "@/components/ui/progress";
import { UPLOAD_LIMITS } from "@/lib/transfer/upload-limits";
import { sendFiles } from "./send-files";

/** Takes dropped or chosen files, and leads on to their import with what the address asks for. */
export function UploadArea(): ReactNode {
  const t = useTranslations("import");
  const router = useRouter();
  const [filePicker, folderPicker] = [useRef<HTMLInputElement>(null), useRef<HTMLInputElement>(null)];
  const [sent, setSent] = useState<number>();
  const [error, setError] = useState<string>();
  const [isOver, setOver] = useState(false);
  const limit = UPLOAD_LIMITS.megabytes;

  async function upload(files: File[]): Promise<void> {
    if (files.length === 0 || sent !== undefined) return;
    if (files.reduce((sum, { size }) => sum + size, 0) > limit * 2 ** 20) return setError(t("tooLarge", { limit }));
    setError(undefined);
    setSent(0);
    try {
      const name = files[0]?.webkitRelativePath.split("/")[0] || t("batch", { count: files.length });
      const { id } = await sendFiles(files, name, setSent);
      router.push(`/import/${id}${location.search}`);
    } catch (failure) {
      setError(errorBodyOf(failure).message);
      setSent(undefined);
    }
  }

  function pick({ target }: ChangeEvent<HTMLInputElement>): void {
    void upload([...(target.files ?? [])]);
    target.value = "";
  }

  function drag(event: DragEvent): void {
    event.preventDefault();
    setOver(event.type === "dragover");
    if (event.type !== "drop") return;
    if ([...event.dataTransfer.items].some((item) => item.webkitGetAsEntry()?.isDirectory))
      setError(t("droppedFolder"));
    else void upload([...event.dataTransfer.files]);
  }

  const buttons = (
    <>
      <Button variant="primary" onClick={() => filePicker.current?.click()}>
        {t("chooseFiles")}
      </Button>
      <Button onClick={() => folderPicker.current?.click()}>{t("chooseFolder")}</Button>
    </>
  );
  return (
    <>
      <div
        onDragOver={drag}
        onDragLeave={drag}
        onDrop={drag}
        className={clsx(
          "rounded-lg border border-dashed",
          isOver ? "border-accent bg-accent-soft" : "border-line-strong bg-subtle",
        )}
      >
        <EmptyState
          icon={<FileUp />}
          title={t(sent === undefined ? "drop" : "uploading")}
          description={t("formats", { limit })}
          action={
            sent === undefined ? (
              buttons
            ) : (
              <Progress label={t("uploading")} value={sent} max={1} className="my-3.25 w-56" />
            )
          }
        />
        <input ref={filePicker} type="file" multiple hidden onChange={pick} />
        <input ref={folderPicker} type="file" hidden onChange={pick} {...{ webkitdirectory: "" }} />
      </div>
      {error && <Notice tone="danger">{error}</Notice>}
    </>
  );
}
