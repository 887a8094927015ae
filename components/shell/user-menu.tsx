"use client";

import { ChevronsUpDown, CircleUser, Keyboard, LogOut, Monitor, Moon, Sun } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Avatar } from "@/components/ui/avatar";
import { Menu, MenuItem, MenuSeparator } from "@/components/ui/menu";
import { toast } from "@/components/ui/toast";
import { useAction } from "@/components/ui/use-action";
import { confirmLeave } from "@/components/ui/use-unsaved-guard";
import { eraseLocalData } from "./erase-local-data";
import type { SavePreferences } from "./save-preferences";
import { showShortcutList } from "./shortcuts";

const THEME_ICONS = [
  ["system", Monitor],
  ["light", Sun],
  ["dark", Moon],
] as const;

interface UserMenuProps {
  displayName: string;
  name: string;
  theme: string;
  save: SavePreferences;
}

export function UserMenu({ displayName, name, theme, save }: UserMenuProps): ReactNode {
  const t = useTranslations("shell");
  const change = useAction(save);

  async function signOut(): Promise<void> {
    if (!confirmLeave()) return;
    const answer = await fetch("/api/auth/signout", {
      method: "POST",
      headers: { "x-auth-return-redirect": "1" },
    }).catch(() => undefined);
    // Also without a connection, since whoever signs out may be leaving the device to someone else.
    await eraseLocalData();
    if (answer?.ok) location.assign("/sign-in");
    else toast(t("signOutFailed"), { tone: "danger" });
  }

  return (
    <div className="border-t p-2">
      <Menu
        label={t("userMenu")}
        matchWidth
        trigger={
          <button type="button" className="flex w-full items-center gap-2 rounded-md p-1.5 text-left hover:bg-hover">
            <Avatar name={displayName} />
            <span className="min-w-0 flex-1">
              <span className="sr-only">{t("userMenu")}: </span>
              <span className="block truncate font-medium">{displayName}</span>
              {name !== displayName && <span className="block truncate text-xs text-muted">{name}</span>}
            </span>
            <ChevronsUpDown className="size-3.5 text-muted" />
          </button>
        }
      >
        <MenuItem href="/account" icon={<CircleUser />}>
          {t("pages.account")}
        </MenuItem>
        <MenuItem icon={<Keyboard />} onSelect={showShortcutList}>
          {t("shortcuts")}
        </MenuItem>
        <MenuSeparator />
        {THEME_ICONS.map(([choice, Icon]) => (
          <MenuItem
            key={choice}
            icon={<Icon />}
            checked={choice === theme}
            onSelect={() => change.run({ theme: choice })}
          >
            {t(`themes.${choice}`)}
          </MenuItem>
        ))}
        <MenuSeparator />
        <MenuItem icon={<LogOut />} onSelect={signOut}>
          {t("signOut")}
        </MenuItem>
      </Menu>
    </div>
  );
}
