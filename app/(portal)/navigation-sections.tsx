import {
  Activity,
  Building2,
  CloudOff,
  Database,
  FolderTree,
  House,
  Library,
  ListFilter,
  type LucideIcon,
  MapIcon,
  Package,
  ScrollText,
  Search,
  ShieldCheck,
  SlidersHorizontal,
  Table2,
  Upload,
  UserCog,
  Users,
} from "lucide-react";
import { getTranslations } from "next-intl/server";
import type { NavigationItem, NavigationSection } from "@/components/shell/navigation";
import { NamedIcon } from "@/components/ui/named-icon";
import type { Actor } from "@/lib/access/actor";
import { entitiesFor, mayEver } from "@/lib/access/entities";
import { hasRole } from "@/lib/access/roles";
import { startPage } from "./start-page";

/** The pages that this actor can use. Each page checks for itself too. */
export async function navigationSections(actor: Actor): Promise<NavigationSection[]> {
  const t = await getTranslations("shell");
  const page = (name: string, href: string, Icon: LucideIcon, keys?: string): NavigationItem => ({
    href,
    keys,
    label: t(`pages.${name}`),
    icon: <Icon />,
  });
  const only = (shown: boolean, ...items: NavigationItem[]): NavigationItem[] => (shown ? items : []);
  const entities = entitiesFor(actor).filter(({ published }) => published);
  const mayImport = entities.some((entity) => mayEver(actor, entity, "create") || mayEver(actor, entity, "update"));
  const start = startPage(actor);
  const auditLog = page("audit", "/audit", ScrollText, "g a");

  const sections: NavigationSection[] = [
    {
      items: [
        ...only(start === "/", page("home", "/", House, "g h")),
        ...only(start === "/activity", page("activity", "/activity", Activity, "g h"), auditLog),
        page("search", "/search", Search, "g s"),
        page("catalog", "/catalog", Library, "g c"),
        page("map", "/map", MapIcon, "g m"),
      ],
    },
    {
      heading: t("sections.records"),
      items: [
        ...entities
          .filter(({ navigation }) => navigation)
          .map(({ name, label, icon }) => ({
            href: `/records/${encodeURIComponent(name)}`,
            label,
            icon: <NamedIcon name={icon} />,
          })),
        page("tables", "/tables", Table2, "g t"),
      ],
    },
    {
      heading: t("sections.tools"),
      items: [
        page("find", "/find", ListFilter, "g f"),
        ...only(mayImport, page("import", "/import", Upload)),
        page("offline", "/offline", CloudOff),
        ...only(hasRole(actor, "manager") && start !== "/activity", page("activity", "/activity", Activity), auditLog),
      ],
    },
    {
      heading: t("sections.administration"),
      items: [
        ...only(
          hasRole(actor, "admin"),
          page("users", "/admin/users", UserCog, "g u"),
          page("organizations", "/admin/organizations", Building2),
        ),
        ...only(
          hasRole(actor, "catalog-admin"),
          page("groups", "/admin/groups", Users),
          page("catalogs", "/admin/catalogs", FolderTree),
          page("access", "/admin/access", ShieldCheck),
          page("tuning", "/admin/search", SlidersHorizontal),
          page("sources", "/admin/sources", Database),
        ),
        ...only(hasRole(actor, "admin"), page("bundles", "/admin/bundles", Package)),
      ],
    },
  ];
  return sections.filter(({ items }) => items.length > 0);
}
