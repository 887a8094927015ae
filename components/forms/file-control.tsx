"use client";

import { Paperclip, X } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useRef, useState } from "react";
import { api, errorBodyOf } from "@/components/ui/api";
import { Button, IconButton } from "@/components/ui/button";
import { entityPath } from "@/lib/fields/addresses";
import type { EntityDescription, FieldDescription } from "@/lib/fields/description";

interface FileControlProps {
  entity: EntityDescription;
  field: FieldDescription;
  recordId?: string;
  value: string;
  /** Where the saved file is, while the field still names it. */
  href?: string;
  onChange: (value: string, file?: File) => void;
  /** The upload under way. It resolves to its problem, if it had one. */
  onUpload: (upload: Promise<string | undefined>) => void;
}

/** Uploads at once, and puts the file's name in the field. The file becomes the record's when the form is saved. */
export function FileControl({ entity, field, recordId, value, href, onChange, onUpload }: FileControlProps): ReactNode {
  const [t, ui] = [useTranslations("files"), useTranslations("ui")];
  const input = useRef<HTMLInputElement>(null);
  const [uploading, setUploading] = useState<string>();

  async function upload(file: File): Promise<string | undefined> {
    if (file.size > entity.fileLimit) return t("tooLarge", { limit: entity.fileLimit / 2 ** 20 });
    setUploading(file.name);
    try {
      const path = entityPath(entity.name, "fields", field.name, "uploads");
      const staged = await api<{ value: string }>(path, { query: { name: file.name, record: recordId }, body: file });
      onChange(staged.value, file);
      return undefined;
    } catch (error) {
      const { fields, message } = errorBodyOf(error);
      return fields?.[field.name] ?? message;
    } finally {
      setUploading(undefined);
    }
  }

  return (
    <div className="flex min-w-0 items-center gap-2">
      <input
        ref={input}
        type="file"
        hidden
        accept={field.accept ?? (field.control === "image" ? "image/*" : undefined)}
        onChange={({ target }) => {
          if (target.files?.[0]) onUpload(upload(target.files[0]));
          target.value = "";
        }}
      />
      <Button icon={<Paperclip />} pending={uploading !== undefined} onClick={() => input.current?.click()}>
        {t(value ? "replace" : "choose")}
      </Button>
      <span role="status" className="min-w-0 truncate">
        {uploading ? (
          t("uploading", { name: uploading })
        ) : href ? (
          <a href={href} download className="link">
            {value}
          </a>
        ) : (
          value
        )}
      </span>
      {value && !uploading && (
        <IconButton size="sm" label={ui("removeItem", { name: value })} onClick={() => onChange("")}>
          <X />
        </IconButton>
      )}
    </div>
  );
}
