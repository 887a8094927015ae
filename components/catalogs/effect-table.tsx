import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Table, Td, Th, Tr } from "@/components/ui/table";
import type { Effect } from "@/lib/catalogs/preview";

const COLUMNS = ["read", "update", "delete", "create"] as const;

/** For each user, how many records they gain and lose. Only the rights that change for someone get a column. */
export function EffectTable({ users }: Pick<Effect, "users">): ReactNode {
  const t = useTranslations("catalogs");
  const columns = COLUMNS.filter(
    (right) => right === "read" || users.some((user) => user[right].gained + user[right].lost > 0),
  );
  return (
    <Table label={t("effect.title")}>
      <thead>
        <tr>
          <Th>{t("effect.user")}</Th>
          {columns.map((right) => (
            <Th key={right}>{t(`effect.columns.${right}`)}</Th>
          ))}
        </tr>
      </thead>
      <tbody>
        {users.map((user) => (
          <Tr key={user.id}>
            <Td className="whitespace-nowrap">
              {user.displayName} {user.displayName !== user.name && <span className="text-muted">{user.name}</span>}
            </Td>
            {columns.map((right) => {
              const { gained, lost } = user[right];
              const unit = right === "create" ? "categories" : "records";
              return (
                <Td key={right}>
                  <span className="flex flex-wrap gap-1">
                    {gained > 0 && <Badge tone="success">{t(`effect.gains.${unit}`, { count: gained })}</Badge>}
                    {lost > 0 && <Badge tone="danger">{t(`effect.loses.${unit}`, { count: lost })}</Badge>}
                    {gained + lost === 0 && <span className="text-muted">{t("effect.same")}</span>}
                  </span>
                </Td>
              );
            })}
          </Tr>
        ))}
      </tbody>
    </Table>
  );
}
