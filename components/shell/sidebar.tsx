"use client";

import clsx from "clsx";
import { MenuIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import type { MouseEvent, ReactNode } from "react";
import { IconButton } from "@/components/ui/button";

const ID = "sidebar";

/** A column beside the work on a wide screen, and a drawer that SidebarButton opens on a narrow one. */
export function Sidebar({ children }: { children: ReactNode }): ReactNode {
  const t = useTranslations("shell");
  return (
    <aside
      id={ID}
      popover="auto"
      aria-label={t("sidebar")}
      onClick={closeAfterLink}
      className={clsx(
        "h-dvh shrink-0 flex-col overflow-visible bg-canvas text-ink backdrop:bg-black/45 print:hidden",
        "max-lg:w-72 max-lg:border-r max-lg:open:flex lg:static lg:flex lg:w-54",
      )}
    >
      {children}
    </aside>
  );
}

export function SidebarButton(): ReactNode {
  const t = useTranslations("shell");
  return (
    <IconButton label={t("openNavigation")} popoverTarget={ID} className="lg:hidden">
      <MenuIcon />
    </IconButton>
  );
}

function closeAfterLink({ target, currentTarget }: MouseEvent<HTMLElement>): void {
  if ((target as Element).closest("a")) currentTarget.togglePopover(false);
}
