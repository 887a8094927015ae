"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { FilterBox } from "@/components/ui/filter-box";
import { Select } from "@/components/ui/select";
import { useUrlState } from "@/components/ui/use-url-state";
import type { ListedNode } from "@/lib/directory/tree";
import { useRoleText } from "./role-label";

export function UserFilters({ roles, organizations }: { roles: string[]; organizations: ListedNode[] }): ReactNode {
  const t = useTranslations("users");
  const roleText = useRoleText();
  const { params, setParams } = useUrlState();
  const filters = {
    role: roles.map((role) => ({ value: role, label: roleText(role).label })),
    organization: organizations.map(({ id, name, path }) => ({ value: id, label: [...path, name].join(" › ") })),
    status: ["active", "disabled"].map((status) => ({ value: status, label: t(status) })),
  };
  return (
    <div className="flex flex-wrap gap-2">
      <FilterBox label={t("find")} />
      {Object.entries(filters).map(([name, options]) => (
        <Select
          key={name}
          aria-label={t(`filters.${name}`)}
          placeholder={t(`any.${name}`)}
          options={options}
          value={params.get(name) ?? ""}
          onChange={({ target }) => setParams({ [name]: target.value, page: null })}
          className="max-w-48"
        />
      ))}
    </div>
  );
}
