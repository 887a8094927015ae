"use client";

import { UserMinus, UserPlus, Users } from "lucide-react";
import { useFormatter, useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Badge } from "@/components/ui/badge";
import { Button, IconButton } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Table, Td, Th, Tr } from "@/components/ui/table";
import type { Member } from "@/lib/catalogs/group-members";
import type { Node } from "@/lib/catalogs/hierarchy";
import { FilterBox } from "@/components/ui/filter-box";
import { AddMembersDialog, RemoveMemberDialog } from "./lazy-dialogs";

export function MemberTable({
  group,
  members,
  filtered,
}: {
  group: Node;
  members: Member[];
  filtered: boolean;
}): ReactNode {
  const t = useTranslations("catalogs");
  const format = useFormatter();
  const [adding, setAdding] = useState(false);
  const [leaving, setLeaving] = useState<Member>();
  return (
    <>
      <div className="flex items-center gap-2">
        <div className="min-w-0">
          <FilterBox label={t("members.filter")} />
        </div>
        <Button className="ml-auto" icon={<UserPlus />} onClick={() => setAdding(true)}>
          {t("members.add")}
        </Button>
      </div>
      {members.length === 0 ? (
        <EmptyState icon={<Users />} title={t(filtered ? "noMatches" : "members.none")} />
      ) : (
        <Table label={t("tabs.members")} className="bg-surface">
          <thead>
            <tr>
              <Th>{t("name")}</Th>
              <Th>{t("members.how")}</Th>
              <Th className="w-0">
                <span className="sr-only">{t("members.remove")}</span>
              </Th>
            </tr>
          </thead>
          <tbody>
            {members.map((member) => (
              <Tr key={member.id}>
                <Td>
                  <span className="font-medium">{member.displayName}</span>{" "}
                  {member.displayName !== member.name && <span className="text-muted">{member.name}</span>}{" "}
                  {member.disabled && <Badge>{t("members.disabled")}</Badge>}
                </Td>
                <Td className="text-muted">
                  {[
                    ...(member.direct ? [t("members.direct")] : []),
                    ...(member.through.length > 0
                      ? [t("grants.through", { name: format.list(member.through.map(({ name }) => name)) })]
                      : []),
                  ].join(", ")}
                </Td>
                <Td>
                  {member.direct && (
                    <IconButton
                      size="sm"
                      label={t("members.removeOne", { user: member.displayName })}
                      onClick={() => setLeaving(member)}
                    >
                      <UserMinus />
                    </IconButton>
                  )}
                </Td>
              </Tr>
            ))}
          </tbody>
        </Table>
      )}
      {adding && <AddMembersDialog node={group} onClose={() => setAdding(false)} />}
      {leaving && <RemoveMemberDialog node={group} member={leaving} onClose={() => setLeaving(undefined)} />}
    </>
  );
}
