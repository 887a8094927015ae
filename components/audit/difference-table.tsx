"use client";

import { diffWordsWithSpace } from "diff";
import { useTranslations } from "next-intl";
import { type ReactNode, useMemo } from "react";
import { useDateFormat } from "@/components/ui/date-time";
import { Table, Td, Th, Tr } from "@/components/ui/table";
import type { Difference } from "@/lib/history/types";

/** Shorter values are read whole. In longer ones only the changed words are marked. */
const SHORTEST_COMPARED = 16;
const MOST_EDITS = 400;
const CONTEXT_CHARACTERS = 80;

const REMOVED = "rounded-sm bg-danger-soft box-decoration-clone px-0.5 text-danger no-underline";
const ADDED = "rounded-sm bg-success-soft box-decoration-clone px-0.5 text-success no-underline";
const CELL = "py-1.5 align-top whitespace-pre-wrap wrap-anywhere";

export function DifferenceTable({ differences }: { differences: Difference[] }): ReactNode {
  const t = useTranslations("audit");
  // A creation or deletion has one side only.
  const paired = differences.some(({ before }) => before !== null) && differences.some(({ after }) => after !== null);
  return (
    <Table label={t("detail.differences")} className="max-h-[32rem] bg-surface">
      <thead>
        <tr>
          <Th className="w-1/5">{t("detail.field")}</Th>
          {paired && <Th className="w-2/5">{t("detail.before")}</Th>}
          <Th>{t(paired ? "detail.after" : differences[0]?.after === null ? "detail.before" : "detail.value")}</Th>
        </tr>
      </thead>
      <tbody>
        {differences.map((difference) => (
          <DifferenceRow key={difference.name} paired={paired} {...difference} />
        ))}
      </tbody>
    </Table>
  );
}

function DifferenceRow({ label, type, before, after, paired }: Difference & { paired: boolean }): ReactNode {
  const t = useTranslations("audit");
  const formatDate = useDateFormat();
  const spell = (value: string | null): string | null => (value !== null && type ? formatDate(value, "exact") : value);
  const isWords = !type && /\p{L}/u.test(after ?? "");
  const parts = useMemo(
    () =>
      before && after && isWords && Math.min(before.length, after.length) >= SHORTEST_COMPARED
        ? diffWordsWithSpace(before, after, { maxEditLength: MOST_EDITS })
        : undefined,
    [before, after, isWords],
  );
  const side = (value: string | null, Mark: "del" | "ins"): ReactNode => {
    const [own, other, look] =
      Mark === "del" ? (["removed", "added", REMOVED] as const) : (["added", "removed", ADDED] as const);
    if (value === null) return <span className="text-muted italic">{t("detail.empty")}</span>;
    if (!parts) return <Mark className={look}>{spell(value)}</Mark>;
    return parts.map((part, at) =>
      part[own] ? (
        <Mark key={at} className={look}>
          {part.value}
        </Mark>
      ) : (
        !part[other] && shortened(part.value)
      ),
    );
  };
  return (
    <Tr>
      <Td className="py-1.5 align-top text-muted">{label}</Td>
      {paired && <Td className={CELL}>{side(before, "del")}</Td>}
      <Td className={CELL}>{paired ? side(after, "ins") : spell(after ?? before)}</Td>
    </Tr>
  );
}

function shortened(unchanged: string): string {
  if (unchanged.length < 3 * CONTEXT_CHARACTERS) return unchanged;
  return `${unchanged.slice(0, CONTEXT_CHARACTERS).replace(/\S{0,30}$/, "")}[…]${unchanged.slice(-CONTEXT_CHARACTERS).replace(/^\S{0,30}/, "")}`;
}
