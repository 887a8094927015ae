"use client";

import clsx from "clsx";
import type { Geometry } from "geojson";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import type { EntityDescription, Labels } from "@/lib/fields/description";
import { isSameValue } from "@/lib/fields/parse-value";
import { onDemand } from "./on-demand";
import { changedFields, hasMoved, type SaveInput } from "./save-record";
import { useLabels } from "./use-labels";
import type { Conflict } from "./use-record-form";
import { useValueText } from "./use-value-text";

const GeometryChange = onDemand(() =>
  import("@/components/map/geometry-change").then((module) => module.GeometryChange),
);

type Side = "mine" | "theirs";

interface Difference extends Record<Side, string> {
  /** A field's name, or null for the geometry. */
  name: string | null;
  label: string;
  changedBy: Side | "both";
}

interface ConflictDialogProps {
  entity: EntityDescription;
  conflict: Conflict;
  labels?: Labels;
  onResolve: (kept: SaveInput) => void;
  onClose: () => void;
}

/** Shows both versions side by side. Where only one person changed a field, that change is chosen already. */
export function ConflictDialog({
  entity,
  conflict,
  labels: known,
  onResolve,
  onClose,
}: ConflictDialogProps): ReactNode {
  const { base, current, mine } = conflict;
  const t = useTranslations("forms");
  const textOf = useValueText();
  const own = { ...base.values, ...mine.values };
  const [labels] = useLabels(entity, [own, current.values], known);
  const theirs = changedFields(entity, base, current);
  const differences: Difference[] = entity.fields
    .filter((field) => !field.formOnly && (theirs.includes(field) || field.name in mine.values))
    .filter((field) => !isSameValue(field, own[field.name], current.values[field.name]))
    .map((field) => ({
      name: field.name,
      label: field.label,
      mine: textOf(field, own, labels),
      theirs: textOf(field, current.values, labels),
      changedBy: !theirs.includes(field) ? "mine" : field.name in mine.values ? "both" : "theirs",
    }));
  if (mine.geometry !== undefined) {
    const moved = hasMoved(base, current);
    const texts = { mine: t("conflict.myShape"), theirs: t(moved ? "conflict.theirShape" : "conflict.oldShape") };
    differences.push({ name: null, label: t("conflict.shape"), ...texts, changedBy: moved ? "both" : "mine" });
  }
  // What needs a decision comes first, and so gets the focus.
  differences.sort((a, b) => Number(b.changedBy === "both") - Number(a.changedBy === "both"));
  const [picked, setPicked] = useState(new Map<string | null, Side>());
  const sideOf = ({ name, changedBy }: Difference): Side | undefined =>
    picked.get(name) ?? (changedBy === "both" ? undefined : changedBy);
  const undecided = differences.some((difference) => !sideOf(difference));

  function resolve(): void {
    const kept = differences.filter((difference) => sideOf(difference) === "mine").map(({ name }) => name);
    const names = entity.fields.filter(
      ({ name, formOnly }) => kept.includes(name) || (formOnly && name in mine.values),
    );
    const values = Object.fromEntries(names.map(({ name }) => [name, own[name] ?? null]));
    onResolve({ ...mine, values, geometry: kept.includes(null) ? mine.geometry : undefined });
  }

  return (
    <Dialog
      size="lg"
      title={t("conflict.title")}
      description={t(differences.length > 0 ? "conflict.text" : "conflict.same")}
      onClose={onClose}
      onSubmit={() => undecided || resolve()}
      footer={
        <>
          {undecided && <p className="mr-auto self-center text-muted">{t("conflict.undecided")}</p>}
          <Button onClick={onClose}>{t("conflict.back")}</Button>
          <Button type="submit" variant="primary" disabled={undecided}>
            {t("conflict.save")}
          </Button>
        </>
      }
    >
      <div className="flex flex-col gap-4">
        {differences.map((difference, at) => (
          <fieldset key={at} className="grid min-w-0 gap-2 sm:grid-cols-2">
            <legend className="mb-1.5 font-medium">
              {difference.label}{" "}
              <span className={clsx("font-normal", difference.changedBy === "both" ? "text-warning" : "text-muted")}>
                {t(`conflict.changedBy.${difference.changedBy}`)}
              </span>
            </legend>
            {(["mine", "theirs"] as const).map((side) => (
              <label
                key={side}
                className="flex cursor-pointer gap-2 rounded-lg border p-2.5 has-checked:border-accent has-checked:bg-accent-soft"
              >
                <input
                  type="radio"
                  name={`side-${at}`}
                  checked={sideOf(difference) === side}
                  onChange={() => setPicked(new Map(picked).set(difference.name, side))}
                  className="mt-0.5 size-4 shrink-0"
                />
                <span className="min-w-0">
                  <span className="block text-xs text-muted">{t(`conflict.${side}`)}</span>{" "}
                  <span className="wrap-anywhere whitespace-pre-wrap">{difference[side] || <i>{t("empty")}</i>}</span>
                </span>
              </label>
            ))}
            {difference.name === null && (
              <div className="col-span-full">
                <GeometryChange
                  before={current.geometry}
                  after={mine.geometry as Geometry | null}
                  labels={[t("conflict.theirs"), t("conflict.mine")]}
                />
              </div>
            )}
          </fieldset>
        ))}
      </div>
    </Dialog>
  );
}
