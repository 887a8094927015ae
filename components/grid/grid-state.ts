import { useUrlState } from "@/components/ui/use-url-state";
import {
  type EntityDescription,
  type FieldDescription,
  fieldNamed,
  type GridColumn,
  type GridSettings,
} from "@/lib/fields/description";
import { readList } from "@/lib/fields/grid-filter";

export interface GridState extends GridSettings {
  cursor?: string;
}

export interface ShownColumn extends Omit<GridColumn, "field"> {
  field: FieldDescription;
}

const NAMES = ["q", "filter", "sort", "columns", "cursor"] as const;

/** Keeps a grid's state in the address, so that Back and bookmarks work. `prefix` tells several grids apart. */
export function useUrlGridState(prefix = ""): { state: GridState; onStateChange: (state: GridState) => void } {
  const { params, setParams } = useUrlState();
  const state: GridState = Object.fromEntries(NAMES.map((name) => [name, params.get(prefix + name) ?? undefined]));
  return {
    state,
    onStateChange(next) {
      const stillTyping = Boolean(state.q && next.q) && state.q !== next.q;
      setParams(Object.fromEntries(NAMES.map((name) => [prefix + name, next[name]])), {
        shallow: true,
        replace: stillTyping,
      });
    },
  };
}

/** The columns that the state names, else those that the user chose, else the configured ones. */
export function shownColumns(
  entity: EntityDescription,
  wanted: readonly string[] | undefined,
  omit?: string,
): ShownColumn[] {
  const usual = entity.grid.columns.map((column) => column.field);
  const columns = [wanted ?? [], usual, [entity.key]].map((names) =>
    [...new Set(names)].flatMap((name) => {
      const field = fieldNamed(entity, name);
      if (!field || field.formOnly || name === omit) return [];
      return { label: field.label, ...entity.grid.columns.find((column) => column.field === name), field };
    }),
  );
  return columns.find((found) => found.length > 0) ?? [];
}

export function columnsIn({ columns }: GridSettings): string[] | undefined {
  return columns ? readList(columns) : undefined;
}

/** The fields that can be columns and filters. */
export function listableFields(entity: EntityDescription): FieldDescription[] {
  return entity.fields.filter((field) => !field.formOnly);
}
