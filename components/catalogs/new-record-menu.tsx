"use client";

import { Plus } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Menu, MenuItem } from "@/components/ui/menu";
import { NamedIcon } from "@/components/ui/named-icon";

interface NewRecordMenuProps {
  category: string;
  entities: { name: string; singular: string; icon: string | undefined }[];
}

export function NewRecordMenu({ category, entities }: NewRecordMenuProps): ReactNode {
  const t = useTranslations("catalogs");
  return (
    <Menu label={t("browse.newRecord")} align="end" trigger={<Button icon={<Plus />}>{t("browse.newRecord")}</Button>}>
      {entities.map(({ name, singular, icon }) => (
        <MenuItem key={name} href={`/records/${name}/new?category=${category}`} icon={<NamedIcon name={icon} />}>
          {singular}
        </MenuItem>
      ))}
    </Menu>
  );
}
