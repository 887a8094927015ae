"use client";

import clsx from "clsx";
import { ArrowDown, ArrowUp } from "lucide-react";
import { useTranslations } from "next-intl";
import { type KeyboardEvent, type MouseEvent, type ReactNode, useEffect, useRef, useState } from "react";
import { onDemand } from "@/components/forms/on-demand";
import { Checkbox } from "@/components/ui/checkbox";
import { Th } from "@/components/ui/table";
import { useShortcut } from "@/components/ui/use-shortcut";
import type { EntityDescription, GridPage, GridRow, ShownRecord } from "@/lib/fields/description";
import { isEditableCell, isFigure, Row } from "./grid-row";
import type { ShownColumn } from "./grid-state";

const CellEditor = onDemand(() => import("./cell-editor").then((module) => module.CellEditor));

interface GridTableProps {
  entity: EntityDescription;
  page: GridPage;
  columns: ShownColumn[];
  label: string;
  loading: boolean;
  sort: string;
  onSort: (sort: string) => void;
  /** Undefined where rows cannot be selected. */
  selection: readonly string[] | undefined;
  onSelect: (ids: string[]) => void;
  hovered?: string | null;
  onHover?: (id: string | null) => void;
  active?: string | null;
  onOpen: (row: GridRow) => void;
  editing?: { id: string; field: string };
  onEdit?: (cell: { id: string; field: string } | undefined) => void;
  onSaved: (record: ShownRecord) => Promise<void>;
  onDelete?: (id: string) => void;
  onEditRow?: (row: GridRow) => void;
  rowActions?: (row: GridRow, tabIndex: number) => ReactNode;
}

/** A cell's place in the table. Row 0 is the heading. */
type Place = { row: number; cell: number };

/** The table of a grid. It is one stop for Tab, and the arrow keys move within it. */
export function GridTable(props: GridTableProps): ReactNode {
  const { entity, page, columns, selection, sort, editing, onEdit, onSelect } = props;
  const t = useTranslations("grid");
  const table = useRef<HTMLTableElement>(null);
  const lead = selection ? 1 : 0;
  const [wanted, setWanted] = useState<Place>({ row: 1, cell: lead });
  const anchor = useRef<string>(undefined);
  const inside = (place: Place): Place => ({
    row: Math.max(0, Math.min(place.row, page.rows.length)),
    cell: Math.max(0, Math.min(place.cell, lead + columns.length - 1)),
  });
  const current = inside(wanted);
  const ids = page.rows.map((row) => row.record.id);
  const selected = new Set(selection);
  const allSelected = ids.every((id) => selected.has(id));
  const focus = (place: Place): void => table.current?.rows[inside(place).row]?.cells[inside(place).cell]?.focus();
  const hover = (target: EventTarget): void => props.onHover?.(ids[(placeOf(target)?.row ?? 0) - 1] ?? null);

  const group = t("shortcuts.group");
  useShortcut("enter", t("shortcuts.open"), undefined, { group });
  useShortcut(props.onEditRow ? "f2" : ["e", "f2"], t("shortcuts.edit"), undefined, {
    group,
    enabled: onEdit !== undefined,
  });
  useShortcut("space", t("shortcuts.select"), undefined, { group, enabled: selection !== undefined });

  // When the focused row leaves the list, the keyboard stays where it was.
  const hadFocus = useRef(false);
  useEffect(() => {
    if (hadFocus.current && document.activeElement === document.body)
      table.current?.querySelector<HTMLElement>("[tabindex='0']")?.focus();
  }, [page]);
  useEffect(() => void table.current?.parentElement?.scrollTo({ top: 0 }), [page.offset]);
  useEffect(() => {
    if (props.active) table.current?.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest" });
  }, [props.active]);

  function toggle(id: string | undefined, range: boolean): void {
    const ends = [ids.indexOf(id ?? ""), ids.indexOf((range && anchor.current) || (id ?? ""))].filter((at) => at >= 0);
    const touched = id === undefined ? ids : ids.slice(Math.min(...ends), Math.max(...ends) + 1);
    const on = id === undefined ? !allSelected : !selected.has(id);
    anchor.current = id;
    onSelect(on ? [...new Set([...selected, ...touched])] : [...selected].filter((each) => !touched.includes(each)));
  }

  function edit({ row, cell }: Place): void {
    const [target, field] = [page.rows[row - 1], columns[cell - lead]?.field];
    if (target && field && isEditableCell(field, target)) onEdit?.({ id: target.record.id, field: field.name });
  }

  /** What Enter and a click do. */
  function activate({ row, cell }: Place, range: boolean): void {
    const [target, name] = [page.rows[row - 1], columns[cell - lead]?.field.name];
    if (cell < lead) toggle(target?.record.id, range);
    else if (target) props.onOpen(target);
    else if (name) props.onSort(sort === name ? `-${name}` : name);
  }

  function handleKey(event: KeyboardEvent): void {
    const place = placeOf(event.target);
    if (!place || editing || event.altKey || (event.target as Element).closest("[data-own-keys]")) return;
    const { row, cell } = place;
    const [far, id, target] = [event.ctrlKey || event.metaKey, ids[row - 1], page.rows[row - 1]];
    const keys: Record<string, (() => void) | false | undefined> = {
      ArrowDown: () => focus({ row: row + 1, cell }),
      ArrowUp: () => focus({ row: row - 1, cell }),
      ArrowRight: () => focus({ row, cell: cell + 1 }),
      ArrowLeft: () => focus({ row, cell: cell - 1 }),
      PageDown: () => focus({ row: row + 10, cell }),
      PageUp: () => focus({ row: Math.max(1, row - 10), cell }),
      Home: () => focus({ row: far ? 1 : row, cell: 0 }),
      End: () => focus({ row: far ? Infinity : row, cell: Infinity }),
      Enter: !far && (() => activate(place, event.shiftKey)),
      F2: () => edit(place),
      e: !far && (() => (props.onEditRow && target?.rights.update ? props.onEditRow(target) : edit(place))),
      " ": id !== undefined && selection ? () => toggle(id, event.shiftKey) : () => activate(place, false),
      a: far && selection && (() => toggle(undefined, false)),
      Escape: selected.size > 0 && (() => onSelect([])),
      Delete: id !== undefined && target?.rights.delete && (() => props.onDelete?.(id)),
    };
    const run = keys[event.key];
    if (!run) return;
    event.preventDefault();
    run();
  }

  function handleClick(event: MouseEvent): void {
    const [target, place] = [event.target as Element, placeOf(event.target)];
    const link = target.closest("a");
    if (!place || target.closest("[data-own-keys]")) return;
    if (link && (!link.hasAttribute("data-opens") || event.ctrlKey || event.metaKey || event.shiftKey)) return;
    if (link) event.preventDefault();
    if (editing) return;
    if (target.closest("[data-edits]")) edit(place);
    // Dragging over text is for copying it.
    else if (place.cell < lead || place.row === 0 || !getSelection()?.toString()) activate(place, event.shiftKey);
  }

  function closeEditor(step?: number): void {
    onEdit?.(undefined);
    if (step !== undefined) focus({ row: current.row, cell: current.cell + step });
  }

  return (
    <div
      className={clsx(
        "relative min-h-0 scroll-pt-8 overflow-auto rounded-lg border",
        props.loading && "opacity-60 transition-opacity delay-200",
      )}
    >
      <table
        ref={table}
        role="grid"
        aria-label={props.label}
        aria-busy={props.loading}
        aria-multiselectable={selection && true}
        onKeyDown={handleKey}
        onClick={handleClick}
        onFocus={(event) => {
          hadFocus.current = true;
          setWanted(placeOf(event.target) ?? wanted);
          hover(event.target);
          // So that no key is lost between asking for the editor and typing in it.
          if (onEdit) CellEditor.preload();
        }}
        onBlur={(event) => {
          hadFocus.current = !event.relatedTarget;
          props.onHover?.(null);
        }}
        onPointerOver={(event) => hover(event.target)}
        onPointerLeave={() => props.onHover?.(null)}
        className="w-full border-separate border-spacing-0 text-left"
      >
        <thead>
          <tr>
            {selection && (
              <Th tabIndex={current.row === 0 && current.cell === 0 ? 0 : -1} className="w-px pr-0 -outline-offset-2">
                <Checkbox
                  tabIndex={-1}
                  readOnly
                  aria-label={t("selectAll")}
                  checked={allSelected}
                  indeterminate={!allSelected && ids.some((id) => selected.has(id))}
                />
              </Th>
            )}
            {columns.map(({ field, label, width }, at) => {
              const direction =
                sort === field.name ? "ascending" : sort === `-${field.name}` ? "descending" : undefined;
              const Arrow = direction === "descending" ? ArrowDown : ArrowUp;
              return (
                <Th
                  key={field.name}
                  numeric={isFigure(field)}
                  aria-sort={direction}
                  tabIndex={current.row === 0 && current.cell === at + lead ? 0 : -1}
                  style={{ width: width && /^\d+$/.test(width) ? `${width}px` : width }}
                  className="group cursor-pointer -outline-offset-2 select-none hover:text-ink"
                >
                  <span
                    className={clsx(
                      "inline-flex items-center gap-1 align-middle",
                      isFigure(field) && "flex-row-reverse",
                      direction && "text-ink",
                    )}
                  >
                    {label}
                    <Arrow className={clsx("size-3", !direction && "opacity-0 group-hover:opacity-50")} />
                  </span>
                </Th>
              );
            })}
            {props.rowActions && (
              <Th className="right-0 w-px border-l">
                <span className="sr-only">{t("actions")}</span>
              </Th>
            )}
          </tr>
        </thead>
        <tbody>
          {page.rows.map((row, at) => {
            const { id } = row.record;
            const edited = editing?.id === id ? editing.field : undefined;
            return (
              <Row
                key={id}
                {...{ entity, row, columns, edited }}
                labels={page.labels}
                selected={selection && selected.has(id)}
                hovered={props.hovered === id}
                active={props.active === id}
                tabStop={current.row === at + 1 ? current.cell : undefined}
                editable={onEdit !== undefined}
                actions={props.rowActions?.(row, current.row === at + 1 ? 0 : -1)}
                editor={
                  edited && (
                    <CellEditor
                      entity={entity}
                      record={row.record}
                      field={edited}
                      labels={page.labels}
                      onSaved={props.onSaved}
                      onClose={closeEditor}
                    />
                  )
                }
              />
            );
          })}
        </tbody>
      </table>
    </div>
  );
}

function placeOf(target: EventTarget): Place | undefined {
  const cell = (target as Element).closest<HTMLTableCellElement>("td, th");
  return cell ? { row: (cell.parentElement as HTMLTableRowElement).rowIndex, cell: cell.cellIndex } : undefined;
}
