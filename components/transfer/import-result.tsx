"use client";

import { Download } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { apiUrl } from "@/components/ui/api";
import { Button, LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import type { ImportOptions } from "@/lib/transfer/import-options";
import type { ImportView } from "@/lib/transfer/views";
import { Notes, OutcomeCounts, ProblemTable, Yaml } from "./report-parts";
import { withoutFlags } from "./without-flags";

interface ResultProps {
  view: ImportView;
  /** Where the imported records are. */
  href: string | undefined;
  /** The category that they went into, for someone who can grant access to it. */
  category: string | undefined;
  onBack: () => void;
  onStart: (changes: Partial<ImportOptions>) => void;
}

/** How a run ended, and what can be done next. */
export function ImportResult({
  view: { id, status, report, error },
  href,
  category,
  onBack,
  onStart,
}: ResultProps): ReactNode {
  const t = useTranslations("import");
  const { rows = 0, rejected = 0, problems = [] } = report ?? {};
  const isGood = status === "imported" || (status === "checked" && rejected === 0);
  const tone = isGood ? (rejected > 0 ? "warning" : "success") : status === "cancelled" ? "info" : "danger";
  const next =
    status === "imported" ? (
      <>
        <LinkButton href="/import">{t("another")}</LinkButton>
        {category && (
          <LinkButton href={`/admin/catalogs?${new URLSearchParams({ category, tab: "access" })}`}>
            {t("grantAccess")}
          </LinkButton>
        )}
        {href && (
          <LinkButton href={href} variant="primary">
            {t("open")}
          </LinkButton>
        )}
      </>
    ) : (
      <>
        <Button onClick={onBack}>{t("back")}</Button>
        {report && rejected < rows && (
          <Button variant="primary" onClick={() => onStart({ skipBadRows: rejected > 0 })}>
            {rejected > 0 ? t("importGood") : t("importRows", { count: rows })}
          </Button>
        )}
      </>
    );
  return (
    <Card footer={next}>
      <div className="flex flex-col gap-3">
        <Notice tone={tone} title={t(`endings.${status}`, { good: rows - rejected, rejected })}>
          {error && withoutFlags(error)}
        </Notice>
        {report && (
          <div className="flex flex-wrap items-center gap-2">
            {status !== "rejected" && <OutcomeCounts report={report} />}
            {rejected > 0 && (
              <LinkButton href={apiUrl(`/imports/${id}/rejected`)} download icon={<Download />} className="ml-auto">
                {t("downloadRejected")}
              </LinkButton>
            )}
          </div>
        )}
        <Notes notes={report?.notes ?? []} />
        {problems.length > 0 && <ProblemTable problems={problems} />}
        {report?.saved && report.yaml && <Yaml text={report.yaml} />}
      </div>
    </Card>
  );
}
