"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Progress } from "@/components/ui/progress";
import type { ImportOptions } from "@/lib/transfer/import-options";
import type { ImportOffer, ImportView } from "@/lib/transfer/views";
import type { ChosenLinks } from "./destination-card";
import { ImportResult } from "./import-result";
import { ImportSetup } from "./import-setup";
import { useImportRun } from "./use-import-run";

interface FlowProps {
  upload: ImportView;
  offer: ImportOffer;
  /** `into` is empty when the user has to choose. */
  firstOptions: ImportOptions;
  chosenLinks: ChosenLinks;
}

/** An upload from its choices through its progress to its result. The server keeps the state, so a reload loses nothing. */
export function ImportFlow({ upload, offer, firstOptions, chosenLinks }: FlowProps): ReactNode {
  const { timeZone } = new Intl.DateTimeFormat().resolvedOptions();
  const { view, start, cancel } = useImportRun(upload);
  const [options, setOptions] = useState<ImportOptions>({
    timeZone,
    ...firstOptions,
    dryRun: undefined,
  });
  const [links, setLinks] = useState(chosenLinks);
  const [isRevising, setRevising] = useState(false);

  function change(changes: Partial<ImportOptions>, chosen = links): void {
    setOptions({ ...options, ...changes });
    setLinks(chosen);
  }

  function run(chosen: ImportOptions): void {
    setRevising(false);
    void start(chosen);
  }

  if (view.status === "running") return <Running view={view} blocksOthers={offer.blocksOthers} onCancel={cancel} />;
  if (view.status === "uploaded" || isRevising) {
    const choices = { offer, options, links };
    return <ImportSetup id={view.id} fileName={view.fileName} {...choices} onChange={change} onStart={run} />;
  }
  const isEntity = options.create || offer.targets.some((target) => target.name === options.into && target.isEntity);
  const href = isEntity
    ? `/records/${encodeURIComponent(options.into)}`
    : options.into === "users"
      ? "/admin/users"
      : undefined;
  return (
    <ImportResult
      view={view}
      href={href}
      category={offer.mayCreateCategories ? (options.categoriesUnder ?? options.categories?.[0]) : undefined}
      onBack={() => setRevising(true)}
      onStart={(changes) => run({ ...options, ...changes })}
    />
  );
}

interface RunningProps {
  view: ImportView;
  blocksOthers: boolean;
  onCancel?: () => void;
}

function Running({ view: { progress, options }, blocksOthers, onCancel }: RunningProps): ReactNode {
  const t = useTranslations("import");
  const ui = useTranslations("ui");
  const title = t(options?.dryRun ? "checking" : "importing");
  const { done = 0, total = 0 } = progress ?? {};
  return (
    <Card
      title={title}
      description={t(blocksOthers ? "othersWait" : "goesOn")}
      actions={onCancel && <Button onClick={onCancel}>{ui("cancel")}</Button>}
    >
      <Progress label={title} value={total > 0 ? done : undefined} max={total} />
      <p className="mt-2 text-muted tabular-nums">{total > 0 ? t("progress", { done, total }) : t("readingFile")}</p>
    </Card>
  );
}
