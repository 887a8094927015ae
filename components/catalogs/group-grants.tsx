import { ShieldOff } from "lucide-react";
import { useTranslations } from "next-intl";
import Link from "next/link";
import type { ReactNode } from "react";
import { LinkButton } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Table, Td, Th, Tr } from "@/components/ui/table";
import type { GroupGrant } from "@/lib/catalogs/grant-matrix";
import { RightBadges } from "./right-badges";

/** What a group's members are granted, with a way to each category's matrix. */
export function GroupGrants({ groupId, grants }: { groupId: string; grants: GroupGrant[] }): ReactNode {
  const t = useTranslations("catalogs");
  if (grants.length === 0) {
    const action = <LinkButton href="/admin/catalogs">{t("adminTitle")}</LinkButton>;
    return (
      <EmptyState
        icon={<ShieldOff />}
        title={t("group.noGrants")}
        description={t("group.noGrantsHelp")}
        action={action}
      />
    );
  }
  return (
    <Table label={t("grants.title")} className="bg-surface">
      <thead>
        <tr>
          <Th>{t("category.one")}</Th>
          <Th>{t("grants.rights")}</Th>
          <Th>{t("grants.grantedTo")}</Th>
        </tr>
      </thead>
      <tbody>
        {grants.map(({ category, group, rights }) => (
          <Tr key={`${category.value}:${group.id}`}>
            <Td className="py-2">
              <Link
                href={`/admin/catalogs?category=${category.value}&tab=access`}
                prefetch={false}
                className="font-medium hover:underline"
              >
                {category.label}
              </Link>
              {category.description && <span className="block text-xs text-muted">{category.description}</span>}
            </Td>
            <Td>
              <RightBadges rights={rights} />
            </Td>
            <Td className="text-muted">{group.id === groupId ? t("group.itself") : group.name}</Td>
          </Tr>
        ))}
      </tbody>
    </Table>
  );
}
