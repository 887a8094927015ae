"use client";

import { Trash2 } from "lucide-react";
import { useTranslations } from "next-intl";
import Link from "next/link";
import type { ReactNode } from "react";
import { refreshPage } from "@/components/ui/refresh";
import { api } from "@/components/ui/api";
import { Badge, type Tone } from "@/components/ui/badge";
import { IconButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { RelativeTime } from "@/components/ui/date-time";
import { Table, Td, Th, Tr } from "@/components/ui/table";
import { useApiAction } from "@/components/ui/use-action";
import { UPLOAD_LIMITS } from "@/lib/transfer/upload-limits";
import type { ImportView, TargetChoice } from "@/lib/transfer/views";

const TONES: Record<ImportView["status"], Tone> = {
  uploaded: "neutral",
  running: "info",
  imported: "success",
  checked: "neutral",
  rejected: "danger",
  failed: "danger",
  cancelled: "neutral",
};

export function ImportList({ imports, targets }: { imports: ImportView[]; targets: TargetChoice[] }): ReactNode {
  const t = useTranslations("import");
  const remove = useApiAction((id: string) => api(`/imports/${id}`, { method: "DELETE" }), {
    onSuccess: refreshPage,
  });
  if (imports.length === 0) return null;
  return (
    <Card flush title={t("recent")} description={t("keptFor", { days: UPLOAD_LIMITS.keptDays })}>
      <Table label={t("recent")}>
        <thead>
          <tr>
            <Th>{t("file")}</Th>
            <Th>{t("into")}</Th>
            <Th>{t("result")}</Th>
            <Th>{t("uploaded")}</Th>
            <Th>
              <span className="sr-only">{t("actions")}</span>
            </Th>
          </tr>
        </thead>
        <tbody>
          {imports.map(({ id, fileName, options, status, report, createdAt }) => (
            <Tr key={id} className="whitespace-nowrap">
              <Td className="max-w-64 truncate">
                <Link href={`/import/${id}`} className="link">
                  {fileName}
                </Link>
              </Td>
              <Td>{targets.find(({ name }) => name === options?.into)?.label ?? options?.into}</Td>
              <Td>
                <Badge tone={TONES[status]}>{t(`status.${status}`)}</Badge>
                {report?.saved && (
                  <span className="ml-2 text-muted">{t("rowCount", { count: report.rows - report.rejected })}</span>
                )}
              </Td>
              <Td className="text-muted">
                <RelativeTime value={createdAt} />
              </Td>
              <Td className="w-px">
                <IconButton
                  size="sm"
                  label={t("removeUpload", { name: fileName })}
                  disabled={status === "running"}
                  onClick={() => remove.run(id)}
                >
                  <Trash2 />
                </IconButton>
              </Td>
            </Tr>
          ))}
        </tbody>
      </Table>
    </Card>
  );
}
