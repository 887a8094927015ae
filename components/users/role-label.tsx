import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";

const BUILT_IN = ["admin", "catalog-admin", "manager", "agent"];

/** A built-in role has a translated name and a description. A site's own role goes by its name. */
export function useRoleText(): (role: string) => { label: string; help?: string } {
  const t = useTranslations("users");
  return (role) =>
    BUILT_IN.includes(role) ? { label: t(`roleNames.${role}`), help: t(`roleHelp.${role}`) } : { label: role };
}

export function RoleBadges({ roles }: { roles: string[] }): ReactNode {
  const t = useTranslations("users");
  const roleText = useRoleText();
  if (roles.length === 0) return <span className="text-muted">{t("none")}</span>;
  return (
    <span className="flex flex-wrap gap-1">
      {roles.map((role) => (
        <Badge key={role} tone={role === "admin" ? "accent" : "neutral"}>
          {roleText(role).label}
        </Badge>
      ))}
    </span>
  );
}
