import clsx from "clsx";
import { ChevronDown } from "lucide-react";
import { useFormatter, useTranslations } from "next-intl";
import type { ComponentProps, ReactNode } from "react";
import { Menu, MenuItem } from "@/components/ui/menu";
import type { Count, SearchOptions } from "@/lib/search/types";
import type { SearchState } from "./search-state";

const MOST_IN_A_NARROW_ROW = 3;
const LETTERS_IN_A_NARROW_ROW = 28;

interface CategoryChipsProps {
  options: SearchOptions;
  chosen: string[];
  counts?: Record<string, Count>;
  onChange(changes: Partial<SearchState>): void;
}

/**
 * From "All", a press chooses one search category. Further presses add and remove. Where there is little room, one
 * row has the chosen ones and those with results, and a menu has the rest.
 */
export function CategoryChips({ options: { categories }, chosen, counts, onChange }: CategoryChipsProps): ReactNode {
  const t = useTranslations("searchCenter");
  const format = useFormatter();
  if (categories.length < 2) return null;
  const isAll = chosen.length === categories.length;
  const all = categories.every(({ selected }) => selected) ? [] : categories.map(({ name }) => name);
  const isPressed = (name: string): boolean => !isAll && chosen.includes(name);
  const rank = (name: string): number => (isPressed(name) ? 0 : counts?.[name]?.count ? 1 : 2);
  const inRow = categories
    .toSorted((a, b) => rank(a.name) - rank(b.name))
    .slice(0, MOST_IN_A_NARROW_ROW)
    .filter((_, at, first) => at === 0 || lettersOf(first.slice(0, at + 1)) <= LETTERS_IN_A_NARROW_ROW);
  const inMenu = categories.filter((category) => !inRow.includes(category));

  function toggle(name: string): void {
    const next = isAll ? [name] : chosen.includes(name) ? chosen.filter((other) => other !== name) : [...chosen, name];
    onChange({ in: next.length === 0 ? all : next });
  }

  function tally(name: string): ReactNode {
    const found = counts?.[name];
    return (
      // The room for a count is always there, so that the chips hardly move while the user types.
      <span className={clsx("min-w-[2ch] shrink-0 tabular-nums", found?.count ? "font-semibold" : "font-normal")}>
        {found && format.number(found.count, { notation: "compact" }) + (found.exact ? "" : "+")}
      </span>
    );
  }

  return (
    <div role="group" aria-label={t("categories")} className="flex gap-0.5 @3xl/center:flex-wrap @3xl/center:gap-1">
      <Chip aria-pressed={isAll} className="shrink-0" onClick={() => onChange({ in: all })}>
        {t("all")}
      </Chip>
      {categories.map((category) => (
        <Chip
          key={category.name}
          aria-pressed={isPressed(category.name)}
          className={clsx("min-w-0", inMenu.includes(category) && "@max-3xl/center:hidden")}
          onClick={() => toggle(category.name)}
        >
          <span className="truncate">{category.label}</span> {tally(category.name)}
        </Chip>
      ))}
      {inMenu.length > 0 && (
        <Menu
          label={t("moreCategories")}
          align="end"
          trigger={
            <Chip
              aria-label={t("moreCategories")}
              title={t("moreCategories")}
              data-chosen={inMenu.some(({ name }) => isPressed(name)) || undefined}
              className="ml-auto shrink-0 gap-0! data-chosen:bg-accent-soft data-chosen:text-accent-ink @3xl/center:hidden"
            >
              +{inMenu.length}
              <ChevronDown className="size-3.5" />
            </Chip>
          }
        >
          {inMenu.map(({ name, label }) => (
            <MenuItem key={name} multiple checked={isPressed(name)} onSelect={() => toggle(name)}>
              <span className="flex items-baseline justify-between gap-6">
                {label} <span className="text-xs text-muted">{tally(name)}</span>
              </span>
            </MenuItem>
          ))}
        </Menu>
      )}
    </div>
  );
}

function lettersOf(categories: { label: string }[]): number {
  return categories.reduce((sum, { label }) => sum + label.length, 0);
}

function Chip({ className, ...rest }: ComponentProps<"button">): ReactNode {
  return (
    <button
      type="button"
      {...rest}
      className={clsx(
        "inline-flex h-6 items-center gap-1 rounded-md px-1.5 text-xs font-medium text-muted hover:bg-hover hover:text-ink aria-pressed:bg-accent-soft aria-pressed:text-accent-ink",
        className,
      )}
    />
  );
}
