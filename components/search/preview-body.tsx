import { Download, FileText } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ComponentType, type ReactNode, useState } from "react";
import { apiUrl } from "@/components/ui/api";
import { Badge } from "@/components/ui/badge";
import { Detail, Details } from "@/components/ui/details";
import type { BundleFile } from "@/lib/bundles/format";
import type { RecordPreview, ShownField } from "@/lib/bundles/profile-types";
import { displayText } from "@/lib/bundles/record-text";
import { recordPath } from "@/lib/fields/addresses";
import type { SearchHit } from "@/lib/search/types";
import { useValueText } from "./use-value-text";

/** Laying out more text than this would hold up the keyboard. */
const LONGEST_TEXT = 30_000;
const LEAD_IN = 600;

export interface PreviewBodyProps {
  preview: RecordPreview;
  hit: SearchHit;
  /** Shows Markdown. */
  Article: ComponentType<{ text: string }>;
  online: boolean;
}

/** A record to read out to a caller: its long texts first, then its other fields and its files. */
export function PreviewBody({ preview: { record, fields }, hit, Article, online }: PreviewBodyProps): ReactNode {
  const valueText = useValueText();
  const filled = fields.filter((field) => displayText(field, record) !== "");
  const isLong = ({ control }: ShownField): boolean => control === "markdown" || control === "textarea";
  const [lead] = filled.filter(isLong);

  return (
    <>
      {filled.filter(isLong).map((field) => {
        const text = excerpt(displayText(field, record), hit);
        return (
          <div key={field.name} className="space-y-1">
            {field !== lead && <h3 className="text-xs font-medium text-muted">{field.label}</h3>}
            {field.control === "markdown" ? (
              <Article text={text} />
            ) : (
              <p className="prose whitespace-pre-wrap">{text}</p>
            )}
          </div>
        );
      })}
      {record.files?.map((file) => (
        <FilePreview key={file.id} file={file} hit={hit} online={online} />
      ))}
      <Details className={lead && "border-t pt-4"}>
        {filled
          .filter((field) => !isLong(field))
          .map((field) => {
            const value = record.values[field.name];
            const text = valueText(field.type, value, displayText(field, record));
            const tone = field.options?.find((option) => option.value === value)?.tone;
            return (
              <Detail key={field.name} label={field.label}>
                {tone ? <Badge tone={tone}>{text}</Badge> : text}
              </Detail>
            );
          })}
      </Details>
    </>
  );
}

function FilePreview({
  file,
  hit,
  online,
}: { file: BundleFile } & Pick<PreviewBodyProps, "hit" | "online">): ReactNode {
  const t = useTranslations("searchCenter");
  const [open, setOpen] = useState(hit.file?.id === file.id);
  return (
    <details open={open} onToggle={(event) => setOpen(event.currentTarget.open)} className="rounded-lg border">
      <summary className="flex items-center gap-2 px-3 py-2 font-medium">
        <FileText className="text-muted" />
        <span className="min-w-0 truncate">{file.name}</span>
      </summary>
      {open && (
        <div className="space-y-2 border-t p-3">
          {online && (
            <a
              href={apiUrl(recordPath(hit.entity, hit.id, "files", file.id))}
              download
              className="link inline-flex items-center gap-1"
            >
              <Download /> {t("downloadFile")}
            </a>
          )}
          <p className="wrap-anywhere whitespace-pre-wrap">{file.text ? excerpt(file.text, hit) : t("noFileText")}</p>
        </div>
      )}
    </details>
  );
}

/** All of a text, or of a very long one the part around the first word that was found. */
function excerpt(text: string, { snippet, highlights }: SearchHit): string {
  if (text.length <= LONGEST_TEXT) return text;
  const [range] = highlights.snippet;
  const found = range ? text.indexOf(snippet.slice(...range)) : 0;
  const start = found < LONGEST_TEXT - LEAD_IN ? 0 : found - LEAD_IN;
  const end = start + LONGEST_TEXT;
  return `${start > 0 ? "… " : ""}${text.slice(start, end)}${end < text.length ? " …" : ""}`;
}
