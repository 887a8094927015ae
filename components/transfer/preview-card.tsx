"use client";

import clsx from "clsx";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { DateTime } from "@/components/ui/date-time";
import { Table, Td, Th, Tr } from "@/components/ui/table";
import type { Preview } from "@/lib/transfer/views";
import { Notes, OUTCOME_TONES, OutcomeCounts, ProblemTable, Yaml } from "./report-parts";

/** The first rows and the bad ones as the import would take them, with each problem on its cell. */
export function PreviewCard({ preview }: { preview: Preview }): ReactNode {
  const t = useTranslations("import");
  const { report, rows, checked, slots } = preview;
  const columns = report.mapping
    .map((mapped, index) => ({ ...mapped, index }))
    .filter(({ fields }) => fields.length > 0);
  const isAll = preview.isWhole && checked === report.rows;
  return (
    <Card
      title={t("preview")}
      description={checked > 0 && t(isAll ? "checkedAll" : "checkedFirst", { count: checked })}
      actions={checked > 0 && <OutcomeCounts report={report} />}
    >
      <div className="flex flex-col gap-3">
        <Notes notes={report.notes} />
        {report.problems.length > 0 && <ProblemTable problems={report.problems} />}
        {rows.length === 0 ? (
          <p className="text-muted">{t("noRows")}</p>
        ) : (
          <Table label={t("preview")} className="max-h-112">
            <thead>
              <tr>
                <Th numeric>{t("row")}</Th>
                {checked > 0 && <Th>{t("result")}</Th>}
                {columns.map(({ column, fields }) => (
                  <Th key={column}>{slots.find(({ name }) => name === fields[0])?.label ?? column}</Th>
                ))}
              </tr>
            </thead>
            <tbody>
              {rows.map(({ number, cells, dates, outcome }) => (
                <Tr key={number} className="whitespace-nowrap">
                  <Td numeric className="w-px text-muted">
                    {number}
                  </Td>
                  {outcome && (
                    <Td className="w-px">
                      <Badge tone={OUTCOME_TONES[outcome]}>{t(`outcomes.${outcome}`)}</Badge>
                    </Td>
                  )}
                  {columns.map(({ column, index }) => {
                    const problem = report.problems.find((each) => each.row === number && each.column === column);
                    return (
                      <Td
                        key={column}
                        title={problem?.message}
                        className={clsx("max-w-64 truncate", problem && "bg-danger-soft text-danger")}
                      >
                        {dates.includes(index) ? <DateTime value={cells[index] ?? ""} /> : cells[index]}
                      </Td>
                    );
                  })}
                </Tr>
              ))}
            </tbody>
          </Table>
        )}
        {report.yaml && <Yaml text={report.yaml} />}
      </div>
    </Card>
  );
}
