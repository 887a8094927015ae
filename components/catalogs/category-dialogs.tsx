"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Combobox } from "@/components/ui/combobox";
import { Field } from "@/components/ui/field";
import { RadioGroup } from "@/components/ui/radio-group";
import type { AccessChange } from "@/lib/catalogs/access-changes";
import type { Choice, Node } from "@/lib/catalogs/hierarchy";
import { ChangeDialog } from "./change-dialog";
import { choiceSource } from "./choice-source";
import { addressWith } from "./tree-address";

interface CategoryDialogProps {
  node: Node;
  onClose: () => void;
}

export function PrivacyDialog({ node, onClose }: CategoryDialogProps): ReactNode {
  const t = useTranslations("catalogs");
  const way = node.private ? "inherit" : "restrict";
  return (
    <ChangeDialog
      title={t(`privacy.${way}.title`, { name: node.name })}
      description={t(`privacy.${way}.help`)}
      changes={[{ kind: "updateCategory", id: node.id, private: !node.private }]}
      submitLabel={t(`privacy.${way}.action`)}
      success={t(`privacy.${way}.done`, { name: node.name })}
      onClose={onClose}
    />
  );
}

export function DeleteCategoryDialog(
  props: CategoryDialogProps & { parent: Node | undefined; empty: boolean },
): ReactNode {
  const { node, parent, empty, onClose } = props;
  const t = useTranslations("catalogs");
  const [contents, setContents] = useState<"move" | "remove">("move");
  const [target, setTarget] = useState<Choice | null>(parent ? { value: parent.id, label: parent.name } : null);
  const deletion: AccessChange = {
    kind: "deleteCategory",
    id: node.id,
    ...(!empty && { contents, target: target?.value }),
  };
  return (
    <ChangeDialog
      danger
      title={t("deleteTitle", { name: node.name })}
      description={t(empty ? "deletion.empty" : "deletion.help")}
      changes={empty || contents === "remove" || target ? [deletion] : []}
      submitLabel={t("category.delete")}
      success={t("deleted", { name: node.name })}
      onSaved={() => (parent ? addressWith({}, { category: parent.id }) : "/admin/catalogs")}
      onClose={onClose}
    >
      {!empty && (
        <Field label={t("deletion.contents")}>
          <RadioGroup
            value={contents}
            onChange={setContents}
            options={(["move", "remove"] as const).map((value) => ({
              value,
              label: t(`deletion.${value}`),
              help: t(`deletion.${value}Help`),
            }))}
          />
        </Field>
      )}
      {!empty && contents === "move" && (
        <Field label={t("moveInto")}>
          <Combobox
            options={choiceSource("categories")}
            value={target}
            onChange={setTarget}
            placeholder={t("find.category")}
          />
        </Field>
      )}
    </ChangeDialog>
  );
}
