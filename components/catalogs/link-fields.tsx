"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { MultiCombobox } from "@/components/ui/combobox";
import { Field } from "@/components/ui/field";
import type { ChosenLinks, LinksView } from "@/lib/catalogs/record-links";
import { choiceSource } from "./choice-source";

interface LinkFieldsProps {
  links: LinksView;
  value: ChosenLinks;
  onChange: (value: ChosenLinks) => void;
  /** The server's messages by field. */
  errors?: Record<string, string | undefined>;
}

/** Pickers for the categories, organizations and team that the user may choose for a record. */
export function LinkFields({ links, value, onChange, errors }: LinkFieldsProps): ReactNode {
  const t = useTranslations("links");
  if (links.editable.length === 0) return null;
  return (
    <div className="flex flex-col gap-4">
      {links.editable.map((kind) => (
        <Field
          key={kind}
          label={t(`kinds.${kind}`)}
          help={t(kind === "team" && links.teamIsOptional ? "help.optionalTeam" : `help.${kind}`)}
          error={errors?.[kind]}
        >
          <MultiCombobox
            options={choiceSource(kind === "team" ? "users" : kind, { for: "create", entity: links.entity })}
            value={value[kind]}
            onChange={(chosen) => onChange({ ...value, [kind]: chosen })}
            keepsTyped
            placeholder={t("typeToFind")}
          />
        </Field>
      ))}
    </div>
  );
}
