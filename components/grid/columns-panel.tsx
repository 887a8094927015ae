"use client";

import { ChevronDown, ChevronUp } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useRef } from "react";
import { api, errorBodyOf } from "@/components/ui/api";
import { Button, IconButton } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { toast } from "@/components/ui/toast";
import { entityPath } from "@/lib/fields/addresses";
import type { EntityDescription } from "@/lib/fields/description";
import { listableFields } from "./grid-state";

interface ColumnsPanelProps {
  entity: EntityDescription;
  shown: string[];
  omit?: string;
  onChange: (fields: string[] | undefined) => void;
}

/** Which columns a grid has, and in what order. The choice is kept for the user. */
export function ColumnsPanel({ entity, shown, omit, onChange }: ColumnsPanelProps): ReactNode {
  const t = useTranslations("grid");
  const place = (name: string): number => (shown.includes(name) ? shown.indexOf(name) : shown.length);
  const fields = listableFields(entity)
    .filter(({ name }) => name !== omit)
    .sort((a, b) => place(a.name) - place(b.name));
  // One after another, so that the last choice is the one that is kept.
  const saving = useRef(Promise.resolve());

  function choose(names?: string[]): void {
    onChange(names);
    saving.current = saving.current
      .then(() => api(entityPath(entity.name, "columns"), { method: "PUT", body: { fields: names ?? [] } }))
      .catch((error: unknown) => toast(errorBodyOf(error).message, { tone: "danger" }));
  }

  function move(name: string, step: number): void {
    const others = shown.filter((other) => other !== name);
    choose(others.toSpliced(Math.max(0, place(name) + step), 0, name));
  }

  return (
    <>
      <ul className="max-h-80 overflow-y-auto">
        {fields.map(({ name, label }) => (
          <li key={name} className="flex h-8 items-center rounded-md pl-2 hover:bg-hover">
            <Checkbox
              label={label}
              className="flex-1"
              checked={shown.includes(name)}
              disabled={shown.length === 1 && shown.includes(name)}
              onChange={({ target }) =>
                choose(target.checked ? [...shown, name] : shown.filter((other) => other !== name))
              }
            />
            {shown.includes(name) && (
              <>
                <IconButton size="sm" label={t("moveUp", { label })} onClick={() => move(name, -1)}>
                  <ChevronUp />
                </IconButton>
                <IconButton size="sm" label={t("moveDown", { label })} onClick={() => move(name, 1)}>
                  <ChevronDown />
                </IconButton>
              </>
            )}
          </li>
        ))}
      </ul>
      <Button variant="ghost" className="mt-1 w-full" onClick={() => choose()}>
        {t("usualColumns")}
      </Button>
    </>
  );
}
