"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useFetched } from "@/components/ui/use-fetched";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/notice";
import { SkeletonRows } from "@/components/ui/skeleton";
import { useApiAction } from "@/components/ui/use-action";
import { type FormDescription, isSet, type ParameterValues } from "@/lib/filters/parameter-types";
import { ParameterFields } from "./parameter-fields";
import { filterPath, saveFilters } from "./save-filters";

interface FilterDialogProps {
  /** By filter, the values that take it off. */
  cleared: Record<string, ParameterValues>;
  onClose: () => void;
}

export function FilterDialog({ cleared, onClose }: FilterDialogProps): ReactNode {
  const [t, ui] = [useTranslations("filters"), useTranslations("ui")];
  const { value, error, retry } = useFetched<{ filters: FormDescription[] }>("/data-filters");
  const [changes, setChanges] = useState<Record<string, ParameterValues>>({});
  const [lastSent, setLastSent] = useState<string>();
  const save = useApiAction((all: typeof changes) => saveFilters(all, setLastSent), {
    onSuccess: onClose,
    quiet: true,
  });
  const anySet = [cleared, changes].some((each) => Object.keys(each).length > 0);
  const set = (name: string, values: ParameterValues): void => setChanges({ ...changes, [name]: values });

  return (
    <Dialog
      side="right"
      size="sm"
      title={t("title")}
      description={t("help")}
      onClose={onClose}
      onSubmit={() => void save.run(changes)}
      footer={
        <>
          <Button variant="ghost" className="mr-auto -ml-2" disabled={!anySet} onClick={() => void save.run(cleared)}>
            {t("clearAll")}
          </Button>
          <Button onClick={onClose}>{ui("cancel")}</Button>
          <Button variant="primary" type="submit" pending={save.pending}>
            {ui("apply")}
          </Button>
        </>
      }
    >
      {error && (
        <Notice tone="danger" actions={<Button onClick={retry}>{ui("retry")}</Button>}>
          {error.message}
        </Notice>
      )}
      {!value && !error && <SkeletonRows />}
      {value?.filters.map(({ name, label, description, parameters, values: stored }) => {
        const values = changes[name] ?? stored;
        const optional = parameters.filter((parameter) => !parameter.required && isSet(values[parameter.name]));
        return (
          <section key={name} aria-label={label} className="flex flex-col gap-3 border-t pt-3 not-last:pb-4">
            <div>
              <div className="flex min-h-7 items-center justify-between gap-2">
                <h3 className="text-base font-semibold">{label}</h3>
                {optional.length > 0 && (
                  <Button
                    size="sm"
                    variant="ghost"
                    className="-mr-2"
                    aria-label={t("clearOne", { label })}
                    onClick={() =>
                      set(name, { ...values, ...Object.fromEntries(optional.map((each) => [each.name, []])) })
                    }
                  >
                    {ui("clear")}
                  </Button>
                )}
              </div>
              {description && <p className="text-muted">{description}</p>}
            </div>
            <ParameterFields
              {...{ parameters, values }}
              onChange={(next) => set(name, next)}
              error={name === lastSent ? save.error : undefined}
              path={filterPath(name)}
            />
          </section>
        );
      })}
    </Dialog>
  );
}
