"use client";

import clsx from "clsx";
import { Pencil } from "lucide-react";
import { useTranslations } from "next-intl";
import { memo, type ReactNode } from "react";
import { FieldValue } from "@/components/forms/field-value";
import { Checkbox } from "@/components/ui/checkbox";
import { Td } from "@/components/ui/table";
import { recordHref } from "@/lib/fields/addresses";
import type { EntityDescription, FieldDescription, GridRow, Labels } from "@/lib/fields/description";
import { isEditable, isFileField } from "@/lib/fields/field";
import type { ShownColumn } from "./grid-state";

interface RowProps {
  entity: EntityDescription;
  row: GridRow;
  columns: ShownColumn[];
  labels: Labels;
  /** Undefined where rows cannot be selected. */
  selected: boolean | undefined;
  hovered: boolean;
  active: boolean;
  /** The cell that Tab leads to, if it is in this row. */
  tabStop: number | undefined;
  editable: boolean;
  /** The field whose cell shows `editor`. */
  edited: string | undefined;
  editor: ReactNode;
  actions: ReactNode;
}

export function isEditableCell(field: FieldDescription, { record, rights }: GridRow): boolean {
  return rights.update && isEditable(field, record.values);
}

export function isFigure(field: FieldDescription): boolean {
  return field.control === "number";
}

/** One record of a grid. The table handles its clicks and keys. */
export const Row = memo(function Row(props: RowProps): ReactNode {
  const { entity, row, columns, labels, selected, tabStop } = props;
  const t = useTranslations("grid");
  const { id, values } = row.record;
  const lead = selected === undefined ? 0 : 1;
  const plain = columns
    .map(({ field }) => field)
    .filter((field) => !field.reference && !isFileField(field) && values[field.name] != null);
  const linked = plain.find(({ name }) => name === entity.title) ?? plain[0];
  return (
    <tr
      aria-selected={selected}
      aria-current={props.active || undefined}
      data-hovered={props.hovered || undefined}
      className={clsx(
        "cursor-pointer [&:last-child>td]:border-b-0",
        props.active && "*:first:shadow-[inset_3px_0_var(--color-accent)]",
        selected
          ? "bg-accent-soft"
          : props.hovered || props.active
            ? "bg-hover"
            : clsx("focus-within:bg-subtle hover:bg-subtle", props.actions !== undefined && "bg-surface"),
      )}
    >
      {selected !== undefined && (
        <Td tabIndex={tabStop === 0 ? 0 : -1} className="pr-0 -outline-offset-2">
          <Checkbox
            tabIndex={-1}
            readOnly
            checked={selected}
            aria-label={t("select", { title: String(values[entity.title] ?? id) })}
          />
        </Td>
      )}
      {columns.map(({ field }, at) => {
        const value = (
          <FieldValue inCell field={field} values={values} labels={labels} owner={{ entity: entity.name, id }} />
        );
        const editable = props.editable && isEditableCell(field, row);
        return (
          <Td
            key={field.name}
            numeric={isFigure(field)}
            tabIndex={tabStop === at + lead ? 0 : -1}
            aria-readonly={!editable}
            className="group relative -outline-offset-2"
          >
            <div
              className={clsx(
                "truncate",
                field === linked ? "max-w-80" : "max-w-56",
                isFigure(field) && "ml-auto",
                field !== linked && field.name === entity.key && "text-muted",
              )}
            >
              {field === linked ? (
                <a href={recordHref(entity.name, id)} data-opens tabIndex={-1} className="font-medium hover:underline">
                  {value}
                </a>
              ) : (
                value
              )}
            </div>
            {editable && (
              <span
                data-edits
                aria-hidden
                title={t("editCell", { field: field.label })}
                // It lies in the gap between two cells, so that it covers no text.
                className="absolute top-2 -right-2.5 z-1 hidden size-5 items-center justify-center rounded-md border bg-raised text-muted group-last:right-0 group-hover:flex hover:text-ink"
              >
                <Pencil className="size-3" />
              </span>
            )}
            {props.edited === field.name && (
              <div
                data-own-keys
                className={clsx(
                  "absolute top-0 z-2 w-64 min-w-full cursor-auto text-left",
                  at > columns.length / 2 ? "right-0" : "left-0",
                )}
              >
                {props.editor}
              </div>
            )}
          </Td>
        );
      })}
      {props.actions !== undefined && (
        <Td data-own-keys className="sticky right-0 border-l bg-inherit py-0 pr-1! pl-1">
          <div className="flex justify-end gap-0.5">{props.actions}</div>
        </Td>
      )}
    </tr>
  );
}, haveSameProps);

/** The list of columns is made anew on each render of the grid, so it is compared by content. */
function haveSameProps(a: RowProps, b: RowProps): boolean {
  const sameColumns =
    a.columns.length === b.columns.length && a.columns.every(({ field }, at) => field === b.columns[at]?.field);
  return (
    sameColumns && (Object.keys(a) as (keyof RowProps)[]).every((name) => name === "columns" || a[name] === b[name])
  );
}
