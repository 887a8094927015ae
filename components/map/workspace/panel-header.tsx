"use client";

import { X } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { IconButton } from "@/components/ui/button";

interface PanelHeaderProps {
  title: ReactNode;
  /** Says what kind of thing the title names. */
  kind?: string;
  onClose: () => void;
}

export function PanelHeader({ title, kind, onClose }: PanelHeaderProps): ReactNode {
  const ui = useTranslations("ui");
  return (
    <div className="flex items-start gap-2 px-4 pt-3 pb-3">
      <div className="min-w-0 flex-1">
        {kind && <p className="text-xs text-muted">{kind}</p>}
        <h2 className="text-lg font-semibold wrap-anywhere">{title}</h2>
      </div>
      <IconButton label={ui("close")} size="sm" className="-mr-1.5" onClick={onClose}>
        <X />
      </IconButton>
    </div>
  );
}
