import { useTranslations } from "next-intl";
import Link from "next/link";
import type { ReactNode } from "react";
import { recordAddress } from "@/components/catalogs/record-address";
import { RightBadges } from "@/components/catalogs/right-badges";
import { addressWith, type PageParams } from "@/components/catalogs/tree-address";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { Table, Td, Th, Tr } from "@/components/ui/table";
import type { Viewers } from "@/lib/catalogs/viewers";

interface ViewerTableProps extends Viewers {
  start: number;
  /** The user whose access is being explained. */
  selected: string | undefined;
  params: PageParams;
}

export function ViewerTable({ record, viewers, next, start, selected, params }: ViewerTableProps): ReactNode {
  const t = useTranslations("access");
  const isWhole = start === 0 && next === null;
  return (
    <Card
      flush
      title={t("viewers.title")}
      description={isWhole ? t("viewers.count", { count: viewers.length }) : undefined}
      actions={
        <LinkButton size="sm" href={recordAddress(record)}>
          {t("openRecord")}
        </LinkButton>
      }
      footer={
        !isWhole && (
          <>
            {start > 0 && (
              <LinkButton size="sm" href={addressWith(params, { start: undefined })}>
                {t("viewers.first")}
              </LinkButton>
            )}
            {next !== null && (
              <LinkButton size="sm" href={addressWith(params, { start: next })}>
                {t("viewers.more")}
              </LinkButton>
            )}
          </>
        )
      }
    >
      {viewers.length === 0 ? (
        <EmptyState title={t(isWhole ? "viewers.none" : "viewers.noneHere")} />
      ) : (
        <Table label={t("viewers.title")}>
          <thead>
            <tr>
              <Th>{t("user")}</Th>
              <Th>{t("viewers.rights")}</Th>
              <Th className="w-0">
                <span className="sr-only">{t("viewers.why")}</span>
              </Th>
            </tr>
          </thead>
          <tbody>
            {viewers.map((viewer) => (
              <Tr key={viewer.id} selected={viewer.id === selected}>
                <Td>
                  <span className="font-medium">{viewer.displayName}</span>{" "}
                  {viewer.displayName !== viewer.name && <span className="text-muted">{viewer.name}</span>}
                </Td>
                <Td>
                  <span className="flex flex-wrap items-center gap-x-2">
                    <RightBadges rights={viewer} />
                    {viewer.onlyIn && (
                      <span className="text-xs text-muted">{t("viewers.onlyIn", { name: viewer.onlyIn.name })}</span>
                    )}
                  </span>
                </Td>
                <Td>
                  <Link
                    className="link whitespace-nowrap"
                    prefetch={false}
                    aria-label={t("viewers.whyOf", { name: viewer.displayName })}
                    href={addressWith(params, { user: viewer.id, organization: viewer.onlyIn?.id })}
                  >
                    {t("viewers.why")}
                  </Link>
                </Td>
              </Tr>
            ))}
          </tbody>
        </Table>
      )}
    </Card>
  );
}
