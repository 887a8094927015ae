"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useEffect, useState } from "react";
import { api, errorBodyOf } from "@/components/ui/api";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/notice";
import { SkeletonRows } from "@/components/ui/skeleton";
import { useApiAction } from "@/components/ui/use-action";
import type { FormDescription, ParameterValues } from "@/lib/filters/parameter-types";
import { ParameterFields } from "./parameter-fields";
import { clearedValues, filterPath, useSaveFilters } from "./use-save-filters";

export function FilterDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [t, ui] = [useTranslations("filters"), useTranslations("ui")];
  const [loaded, setLoaded] = useState<{ filters?: FormDescription[]; failure?: string }>({});
  const [changes, setChanges] = useState<Record<string, ParameterValues>>({});
  const save = useApiAction(useSaveFilters(), { onSuccess: onClose, quiet: true });
  useEffect(() => {
    api<{ filters: FormDescription[] }>("/data-filters").then(setLoaded, (error: unknown) =>
      setLoaded({ failure: errorBodyOf(error).message }),
    );
  }, []);
  const failure = loaded.failure ?? save.error?.message;

  return (
    <Dialog
      side="right"
      title={t("title")}
      description={t("help")}
      onClose={onClose}
      onSubmit={() => void save.run(changes)}
      footer={
        <>
          <Button variant="ghost" className="mr-auto" onClick={() => setChanges(clearedValues(loaded.filters ?? []))}>
            {t("clearAll")}
          </Button>
          <Button onClick={onClose}>{ui("cancel")}</Button>
          <Button variant="primary" type="submit" pending={save.pending}>
            {ui("apply")}
          </Button>
        </>
      }
    >
      {failure && <Notice tone="danger">{failure}</Notice>}
      {!loaded.filters && !failure && <SkeletonRows />}
      {loaded.filters?.map(({ name, label, description, parameters, values }) => (
        <section key={name} aria-label={label} className="flex flex-col gap-3 not-first:border-t not-first:pt-4">
          <div>
            <h3 className="font-semibold">{label}</h3>
            {description && <p className="text-muted">{description}</p>}
          </div>
          <ParameterFields
            parameters={parameters}
            values={changes[name] ?? values}
            onChange={(next) => setChanges({ ...changes, [name]: next })}
            errors={changes[name] && save.error?.fields}
            path={filterPath(name)}
          />
        </section>
      ))}
    </Dialog>
  );
}
