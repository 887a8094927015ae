"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Dialog } from "@/components/ui/dialog";
import { Kbd } from "@/components/ui/kbd";
import { type Shortcut, useShortcutList } from "@/components/ui/use-shortcut";

export function ShortcutList({ onClose }: { onClose: () => void }): ReactNode {
  const t = useTranslations("shell");
  const groups = new Map<string, Map<string, Shortcut>>([[t("general"), new Map()]]);
  for (const shortcut of useShortcutList()) {
    const heading = shortcut.group ?? t("general");
    groups.set(heading, (groups.get(heading) ?? new Map()).set(shortcut.label, shortcut));
  }
  return (
    <Dialog title={t("shortcuts")} size="lg" onClose={onClose}>
      <div tabIndex={0} role="group" aria-label={t("shortcuts")} className="gap-10 sm:columns-2">
        {[...groups].map(([heading, shortcuts]) => (
          <section key={heading} className="break-inside-avoid pb-4">
            <h3 className="mb-1 text-xs font-medium text-muted">{heading}</h3>
            <dl>
              {[...shortcuts.values()].map(({ label, keys }) => (
                <div key={label} className="flex items-center justify-between gap-4 py-1">
                  <dt>{label}</dt>
                  <dd className="flex shrink-0 items-center gap-1.5 text-xs text-muted">
                    {keys.flatMap((alternative, index) => [
                      index > 0 && t("or"),
                      <Kbd key={alternative} keys={alternative} />,
                    ])}
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Dialog>
  );
}
