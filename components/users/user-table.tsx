import { useTranslations } from "next-intl";
import Link from "next/link";
import type { ReactNode } from "react";
import { Avatar } from "@/components/ui/avatar";
import { Badge } from "@/components/ui/badge";
import { RelativeTime } from "@/components/ui/date-time";
import { Table, Td, Th, Tr } from "@/components/ui/table";
import type { Named } from "@/lib/access/actor";
import type { User } from "@/lib/directory/user-shape";
import { RoleBadges } from "./role-label";

const NAMES_SHOWN = 2;

export function UserTable({ users }: { users: User[] }): ReactNode {
  const t = useTranslations("users");
  return (
    <Table label={t("title")}>
      <thead>
        <tr>
          <Th>{t("user")}</Th>
          <Th>{t("roles")}</Th>
          <Th className="@max-2xl:hidden">{t("organizations")}</Th>
          <Th className="@max-4xl:hidden">{t("groups")}</Th>
          <Th className="@max-xl:hidden">{t("lastActive")}</Th>
        </tr>
      </thead>
      <tbody>
        {users.map((user) => (
          <Tr key={user.id} className="relative">
            <Td className="py-2">
              <div className="flex items-center gap-2.5">
                <Avatar name={user.displayName ?? user.name} />
                <div className="min-w-0 wrap-anywhere">
                  <Link
                    href={`/admin/users/${user.id}`}
                    prefetch={false}
                    className="font-medium after:absolute after:inset-0"
                  >
                    {user.displayName ?? user.name}
                  </Link>
                  {user.displayName && <p className="text-xs text-muted">{user.name}</p>}
                </div>
                {user.disabled && <Badge tone="danger">{t("disabled")}</Badge>}
              </div>
            </Td>
            <Td>
              <RoleBadges roles={user.roles} />
            </Td>
            <Td className="@max-2xl:hidden">
              <Names items={user.organizations} />
            </Td>
            <Td className="@max-4xl:hidden">
              <Names items={user.groups} />
            </Td>
            <Td className="whitespace-nowrap text-muted @max-xl:hidden">
              {user.lastSeenAt ? <RelativeTime value={user.lastSeenAt} /> : "–"}
            </Td>
          </Tr>
        ))}
      </tbody>
    </Table>
  );
}

function Names({ items }: { items: Named[] }): ReactNode {
  if (items.length === 0) return <span className="text-muted">–</span>;
  return (
    <>
      {items
        .slice(0, NAMES_SHOWN)
        .map(({ name }) => name)
        .join(", ")}
      {items.length > NAMES_SHOWN && <span className="text-muted"> +{items.length - NAMES_SHOWN}</span>}
    </>
  );
}
