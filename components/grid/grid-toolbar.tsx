"use client";

import clsx from "clsx";
import { Columns3, ListFilter, RefreshCw, Search } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactElement, type ReactNode, useEffect, useEffectEvent, useRef, useState } from "react";
import { onDemand } from "@/components/forms/on-demand";
import { Button, IconButton } from "@/components/ui/button";
import { Input } from "@/components/ui/input";
import { Popover } from "@/components/ui/popover";
import { useShortcut } from "@/components/ui/use-shortcut";
import type { EntityDescription } from "@/lib/fields/description";
import { readFilters, writeFilters } from "@/lib/fields/grid-filter";
import { FilterChips } from "./filter-chips";
import type { GridState, ShownColumn } from "./grid-state";
import { ViewsMenu } from "./views-menu";

const FilterPanel = onDemand(() => import("./filter-panel").then((module) => module.FilterPanel));
const ColumnsPanel = onDemand(() => import("./columns-panel").then((module) => module.ColumnsPanel));

const TYPING_PAUSE_MS = 200;

interface GridToolbarProps {
  entity: EntityDescription;
  label: string;
  state: GridState;
  columns: ShownColumn[];
  /** It keeps its room while the selection's bar covers it. */
  hidden: boolean;
  compact?: boolean;
  omit?: string;
  onChange: (changes: GridState) => void;
  onColumns: (fields: string[] | undefined) => void;
  onRefresh: () => void;
  children?: ReactNode;
}

export function GridToolbar(props: GridToolbarProps): ReactNode {
  const { entity, label, state, columns, compact, omit, onChange } = props;
  const t = useTranslations("grid");
  const filters = readFilters(state.filter);
  const trigger = (name: string, icon: ReactNode): ReactElement<object> =>
    compact ? (
      <IconButton label={name}>{icon}</IconButton>
    ) : (
      <Button variant="ghost" icon={icon} className="@max-lg:px-2">
        <span className="@max-lg:sr-only">{name}</span>
      </Button>
    );
  return (
    <div className={clsx("flex min-w-0 flex-col gap-2", props.hidden && "invisible")}>
      <div className="flex flex-wrap items-center gap-1">
        {entity.grid.searching && (
          <SearchBox
            label={t("searchIn", { label })}
            value={state.q ?? ""}
            shortcut={!compact}
            onChange={(q) => onChange({ q: q || undefined })}
          />
        )}
        {!compact && <ViewsMenu entity={entity} state={state} columns={columns} onChange={onChange} />}
        <Popover label={t("filter")} trigger={trigger(t("filter"), <ListFilter />)}>
          {(close) => (
            <FilterPanel
              entity={entity}
              omit={omit}
              onAdd={(filter) => {
                close();
                onChange({ filter: writeFilters([...filters, filter]) });
              }}
            />
          )}
        </Popover>
        <Popover label={t("columns")} trigger={trigger(t("columns"), <Columns3 />)} className="w-72 p-2">
          <ColumnsPanel
            entity={entity}
            omit={omit}
            shown={columns.map(({ field }) => field.name)}
            onChange={(fields) => {
              props.onColumns(fields);
              if (state.columns) onChange({ columns: undefined });
            }}
          />
        </Popover>
        {entity.grid.refresh && (
          <IconButton label={t("refresh")} onClick={props.onRefresh}>
            <RefreshCw />
          </IconButton>
        )}
        <div className="ml-auto flex flex-wrap items-center gap-2">{props.children}</div>
      </div>
      {filters.length > 0 && (
        <FilterChips
          entity={entity}
          filters={filters}
          onChange={(kept) => onChange({ filter: writeFilters(kept) || undefined })}
        />
      )}
    </div>
  );
}

interface SearchBoxProps {
  label: string;
  value: string;
  shortcut: boolean;
  onChange: (text: string) => void;
}

function SearchBox({ label, value, shortcut, onChange }: SearchBoxProps): ReactNode {
  const t = useTranslations("grid");
  const input = useRef<HTMLInputElement>(null);
  const [typed, setTyped] = useState<string>();
  // What was typed shows until the state has caught up with it.
  if (typed === value) setTyped(undefined);
  const report = useEffectEvent(onChange);
  useEffect(() => {
    if (typed === undefined) return;
    const timer = setTimeout(() => report(typed), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed]);
  useShortcut("f", t("shortcuts.search"), () => input.current?.focus(), {
    group: t("shortcuts.group"),
    enabled: shortcut,
  });
  return (
    <Input
      ref={input}
      type="search"
      icon={<Search />}
      maxLength={500}
      aria-label={label}
      placeholder={t("search")}
      value={typed ?? value}
      onChange={(event) => setTyped(event.target.value)}
      onKeyDown={(event) => {
        if (event.key !== "ArrowDown") return;
        event.preventDefault();
        event.currentTarget.closest("[data-grid]")?.querySelector<HTMLElement>("table [tabindex='0']")?.focus();
      }}
      className="mr-1 max-w-64 flex-1 basis-28"
    />
  );
}
