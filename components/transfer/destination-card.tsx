"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { choiceSource } from "@/components/catalogs/choice-source";
import { Card } from "@/components/ui/card";
import { Combobox, MultiCombobox, type Option } from "@/components/ui/combobox";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import type { ImportOptions } from "@/lib/transfer/import-options";
import type { ImportOffer, Preview, TargetChoice } from "@/lib/transfer/views";

export type ChosenLinks = Record<TargetChoice["links"][number] | "categoriesUnder", Option[]>;

interface DestinationProps {
  fileName: string;
  offer: ImportOffer;
  options: ImportOptions;
  links: ChosenLinks;
  preview: Preview | undefined;
  onChange: (changes: Partial<ImportOptions>, links?: ChosenLinks) => void;
}

/** No entity can have this name. */
const NEW_TABLE = "+";
const MODES = ["both", "add", "update"] as const;
const NO_LINKS: ChosenLinks = { categories: [], organizations: [], categoriesUnder: [] };

export function DestinationCard(props: DestinationProps): ReactNode {
  const { fileName, offer, options, links, preview, onChange } = props;
  const { targets, mayCreateTable, mayCreateCategories } = offer;
  const t = useTranslations("import");
  const target = options.create ? undefined : targets.find(({ name }) => name === options.into);
  const kinds = options.create ? (["categories", "organizations"] as const) : (target?.links ?? []);
  const keys = options.create
    ? preview?.report.mapping.map(({ column }) => ({ value: column, label: column }))
    : preview?.slots.filter(({ canBeKey }) => canBeKey).map(({ name, label }) => ({ value: name, label }));

  function chooseTarget(name: string): void {
    const create = name === NEW_TABLE || undefined;
    const fresh = { map: undefined, key: undefined, mode: undefined, categories: undefined, organizations: undefined };
    const keepsPlace = targets.find((each) => each.name === name)?.links.includes("categories");
    onChange(
      {
        ...fresh,
        ...(!keepsPlace && { categoriesUnder: undefined }),
        create,
        into: create ? entityNameFor(fileName) : name,
      },
      { ...NO_LINKS, categoriesUnder: keepsPlace ? links.categoriesUnder : [] },
    );
  }

  return (
    <Card title={t("destination")}>
      <div className="grid gap-4 @xl:grid-cols-2 @4xl:grid-cols-3">
        <Field label={t("into")}>
          <Select
            value={options.create ? NEW_TABLE : options.into}
            onChange={(event) => chooseTarget(event.target.value)}
          >
            <option value="" disabled>
              {t("choose")}
            </option>
            {targets.map(({ name, label }) => (
              <option key={name} value={name}>
                {label}
              </option>
            ))}
            {mayCreateTable && <option value={NEW_TABLE}>{t("newTable")}</option>}
          </Select>
        </Field>
        {options.create && (
          <Field label={t("tableName")} help={t("tableVisibility")} required>
            <Input
              value={options.into}
              maxLength={50}
              onChange={(event) => onChange({ into: event.target.value.trim() })}
            />
          </Field>
        )}
        {target && preview?.key && (
          <Field label={t("mode")}>
            <Select
              value={options.mode ?? "both"}
              options={MODES.map((value) => ({ value, label: t(`modes.${value}`) }))}
              onChange={(event) => onChange({ mode: event.target.value as ImportOptions["mode"] })}
            />
          </Field>
        )}
        {keys && (options.create || target?.isEntity) && (
          <Field label={t(options.create ? "keyColumn" : "key")}>
            <Select
              value={options.key ?? (options.create ? "" : (preview?.key ?? ""))}
              options={keys}
              placeholder={options.create ? t("automatic") : undefined}
              onChange={(event) => onChange({ key: event.target.value || undefined })}
            />
          </Field>
        )}
        {kinds.map((kind) => (
          <Field
            key={kind}
            label={t(`links.${kind}`)}
            help={target && !(kind === "categories" && options.categoriesUnder) && t(`linkHelp.${kind}`)}
          >
            <MultiCombobox
              options={choiceSource(kind, { for: "create", entity: target?.name })}
              value={links[kind]}
              placeholder={t("typeToFind")}
              onChange={(chosen) =>
                onChange({ [kind]: chosen.map(({ value }) => value) }, { ...links, [kind]: chosen })
              }
            />
          </Field>
        ))}
        {mayCreateCategories && target?.links.includes("categories") && (
          <Field label={t("categoriesUnder")} help={t("categoriesUnderHelp")}>
            <Combobox
              options={choiceSource("categories")}
              value={links.categoriesUnder[0] ?? null}
              placeholder={t("typeToFind")}
              onChange={(chosen) =>
                onChange({ categoriesUnder: chosen?.value }, { ...links, categoriesUnder: chosen ? [chosen] : [] })
              }
            />
          </Field>
        )}
      </div>
    </Card>
  );
}

function entityNameFor(fileName: string): string {
  const words = fileName
    .replace(/\.\w+$/, "")
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .match(/[a-z][a-z\d]*/g);
  return words?.join("_").slice(0, 50) ?? "table";
}
