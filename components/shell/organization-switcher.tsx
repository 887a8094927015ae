"use client";

import { Building2, ChevronsUpDown } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Menu, MenuHeading, MenuItem } from "@/components/ui/menu";
import { Spinner } from "@/components/ui/spinner";
import { toast } from "@/components/ui/toast";
import { useAction } from "@/components/ui/use-action";
import { confirmLeave } from "@/components/ui/use-unsaved-guard";
import type { Named } from "@/lib/access/actor";
import type { SavePreferences } from "./save-preferences";

interface OrganizationSwitcherProps {
  current: Named | null;
  positions: Named[];
  save: SavePreferences;
}

const FRAME = "flex h-8 min-w-0 items-center gap-2 rounded-md px-2 font-medium";

/** Shows the organization that the user works in, and offers the others in which they hold a position. */
export function OrganizationSwitcher({ current, positions, save }: OrganizationSwitcherProps): ReactNode {
  const t = useTranslations("shell");
  const change = useAction(save);
  if (!current) return null;

  async function switchTo({ id, name }: Named): Promise<void> {
    if (id === current?.id || !confirmLeave()) return;
    if ((await change.run({ organization: id })).ok) toast(t("switchedTo", { name }));
  }

  const shown = (
    <>
      {change.pending ? <Spinner /> : <Building2 className="text-muted max-sm:hidden" />}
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
        <MenuItem key={position.id} checked={position.id === current.id} onSelect={() => switchTo(position)}>
          {position.name}
        </MenuItem>
      ))}
    </Menu>
  );
}
