"use client";

import { Building2, ChevronsUpDown } from "lucide-react";
import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { api } from "@/components/ui/api";
import { Menu, MenuHeading, MenuItem } from "@/components/ui/menu";
import { Spinner } from "@/components/ui/spinner";
import { useApiAction } from "@/components/ui/use-action";
import { confirmLeave } from "@/components/ui/use-unsaved-guard";
import type { Named } from "@/lib/access/actor";

const FRAME = "flex h-8 min-w-0 items-center gap-2 rounded-md px-2 font-medium";

/** Shows the organization that the user works in, and offers the others in which they hold a position. */
export function OrganizationSwitcher({ current, positions }: { current: Named | null; positions: Named[] }): ReactNode {
  const t = useTranslations("shell");
  const router = useRouter();
  const change = useApiAction(
    async ({ id, name }: Named) => {
      await api("/me", { method: "PATCH", body: { organization: id } });
      return name;
    },
    { success: (name) => t("switchedTo", { name }), onSuccess: () => router.refresh() },
  );
  if (!current) return null;

  const shown = (
    <>
      {change.pending ? <Spinner /> : <Building2 className="text-muted" />}
      <span className="truncate">{current.name}</span>
    </>
  );
  if (positions.length < 2) return <p className={FRAME}>{shown}</p>;
  return (
    <Menu
      label={t("workIn")}
      trigger={
        <button
          type="button"
          aria-label={t("switchOrganization", { name: current.name })}
          className={`${FRAME} hover:bg-hover`}
        >
          {shown}
          <ChevronsUpDown className="size-3.5 text-muted" />
        </button>
      }
    >
      <MenuHeading>{t("workIn")}</MenuHeading>
      {positions.map((position) => (
        <MenuItem
          key={position.id}
          checked={position.id === current.id}
          onSelect={() => position.id !== current.id && confirmLeave() && change.run(position)}
        >
          {position.name}
        </MenuItem>
      ))}
    </Menu>
  );
}
