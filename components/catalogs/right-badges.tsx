import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { Rights } from "@/lib/catalogs/grants";
import { RIGHTS } from "./rights";

export function RightBadges({ rights }: { rights: Partial<Rights> }): ReactNode {
  const t = useTranslations("catalogs");
  return (
    <span className="inline-flex flex-wrap gap-1">
      {RIGHTS.filter((right) => rights[right]).map((right) => (
        <Badge key={right} tone={right === "read" ? "accent" : "neutral"}>
          {t(`rights.${right}`)}
        </Badge>
      ))}
    </span>
  );
}
