"use client";

import { Bookmark, ChevronDown, Plus, Trash2 } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { onDemand } from "@/components/forms/on-demand";
import { api } from "@/components/ui/api";
import { Button } from "@/components/ui/button";
import { Menu, MenuItem, MenuSeparator } from "@/components/ui/menu";
import { useApiAction } from "@/components/ui/use-action";
import { entityPath } from "@/lib/fields/addresses";
import type { EntityDescription, GridSettings, GridView } from "@/lib/fields/description";
import { writeList } from "@/lib/fields/grid-filter";
import type { GridState, ShownColumn } from "./grid-state";

const SaveViewDialog = onDemand(() => import("./save-view-dialog").then((module) => module.SaveViewDialog));

const NOTHING: GridSettings = { q: undefined, filter: undefined, sort: undefined, columns: undefined };

interface ViewsMenuProps {
  entity: EntityDescription;
  state: GridState;
  columns: ShownColumn[];
  onChange: (changes: GridState) => void;
}

/** The site's views and the user's own. */
export function ViewsMenu({ entity, state, columns, onChange }: ViewsMenuProps): ReactNode {
  const t = useTranslations("grid");
  const [views, setViews] = useState(entity.grid.views);
  const [naming, setNaming] = useState(false);
  const has = (settings: GridSettings, names: (keyof GridSettings)[]): boolean =>
    names.every((name) => (settings[name] ?? "") === (state[name] ?? ""));
  const current =
    views.findLast(({ settings }) => has(settings, ["q", "filter", "sort", "columns"])) ??
    views.find(({ settings }) => settings.filter && has(settings, ["filter"]));
  const remove = useApiAction(
    async ({ id }: GridView) => {
      await api(entityPath(entity.name, "views", id ?? ""), { method: "DELETE" });
      setViews(views.filter((view) => view.id !== id));
    },
    { success: t("views.deleted") },
  );

  return (
    <>
      <Menu
        label={t("views.title")}
        trigger={
          <Button variant="ghost" icon={<Bookmark />} className={current && "text-ink"}>
            <span className="max-w-48 truncate @max-lg:sr-only">{current?.name ?? t("views.title")}</span>
            <ChevronDown className="size-3.5 @max-lg:hidden" />
          </Button>
        }
      >
        <MenuItem checked={!current && has({}, ["q", "filter"])} onSelect={() => onChange(NOTHING)}>
          {t("views.all")}
        </MenuItem>
        {views.map((view, at) => (
          <MenuItem key={at} checked={view === current} onSelect={() => onChange({ ...NOTHING, ...view.settings })}>
            {view.name}
          </MenuItem>
        ))}
        <MenuSeparator />
        <MenuItem icon={<Plus />} onSelect={() => setNaming(true)}>
          {t("views.save")}
        </MenuItem>
        {current?.id && (
          <MenuItem danger icon={<Trash2 />} onSelect={() => void remove.run(current)}>
            {t("views.delete", { name: current.name })}
          </MenuItem>
        )}
      </Menu>
      {naming && (
        <SaveViewDialog
          entity={entity.name}
          name={current?.id ? current.name : ""}
          settings={{
            q: state.q,
            filter: state.filter,
            sort: state.sort,
            columns: writeList(columns.map(({ field }) => field.name)),
          }}
          onClose={() => setNaming(false)}
          onSaved={(view) => {
            setViews([...views.filter(({ id }) => id !== view.id), view]);
            setNaming(false);
            onChange({ columns: view.settings.columns });
          }}
        />
      )}
    </>
  );
}
