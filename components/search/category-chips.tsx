import clsx from "clsx";
import { useFormatter, useTranslations } from "next-intl";
import type { ComponentProps, ReactNode } from "react";
import type { Count, SearchOptions } from "@/lib/search/types";
import type { SearchState } from "./search-state";

interface CategoryChipsProps {
  options: SearchOptions;
  chosen: string[];
  counts?: Record<string, Count>;
  onChange(changes: Partial<SearchState>): void;
}

/** From "All", a press chooses one search category. Further presses add and remove. */
export function CategoryChips({ options: { categories }, chosen, counts, onChange }: CategoryChipsProps): ReactNode {
  const t = useTranslations("searchCenter");
  const format = useFormatter();
  if (categories.length < 2) return null;
  const isAll = chosen.length === categories.length;
  const all = categories.every(({ selected }) => selected) ? [] : categories.map(({ name }) => name);

  function toggle(name: string): void {
    const next = isAll ? [name] : chosen.includes(name) ? chosen.filter((other) => other !== name) : [...chosen, name];
    onChange({ in: next.length === 0 ? all : next });
  }

  return (
    <div role="group" aria-label={t("categories")} className="flex flex-wrap gap-1">
      <Chip aria-pressed={isAll} onClick={() => onChange({ in: all })}>
        {t("all")}
      </Chip>
      {categories.map(({ name, label }) => {
        const tally = counts?.[name];
        return (
          <Chip key={name} aria-pressed={!isAll && chosen.includes(name)} onClick={() => toggle(name)}>
            {label} {/* The room for a count is always there, so that the chips hardly move while the user types. */}
            <span
              className={clsx("min-w-[2ch] text-center tabular-nums", tally?.count ? "font-semibold" : "font-normal")}
            >
              {tally && format.number(tally.count, { notation: "compact" }) + (tally.exact ? "" : "+")}
            </span>
          </Chip>
        );
      })}
    </div>
  );
}

function Chip(props: ComponentProps<"button">): ReactNode {
  return (
    <button
      type="button"
      {...props}
      className="inline-flex h-6 items-center gap-1 rounded-md px-1.5 text-xs font-medium text-muted hover:bg-hover hover:text-ink aria-pressed:bg-accent-soft aria-pressed:text-accent-ink"
    />
  );
}
