import { ChevronRight, Folder, KeyRound, Lock, User, Users } from "lucide-react";
import { useFormatter, useTranslations } from "next-intl";
import Link from "next/link";
import type { ReactNode } from "react";
import { RIGHTS } from "@/components/catalogs/rights";
import type { CategoryRoute, Chain } from "@/lib/catalogs/explain-categories";
import type { Person } from "@/lib/catalogs/subject";

const LINK = "flex min-h-6 items-center gap-1 rounded-md border px-1.5 text-xs [&>svg]:size-3";

/** For each of a record's categories, the chains from the user to it, or why there is none. */
export function CategoryRoutes({ routes, user }: { routes: CategoryRoute[]; user: Person }): ReactNode {
  const t = useTranslations("access");
  const format = useFormatter();
  return (
    <div className="flex flex-col gap-3">
      {routes.map(({ category, readable, chains, grantedTo }) => {
        const barrier = chains.find((chain) => chain.stoppedAt)?.stoppedAt;
        const values = { user: user.displayName, category: category.label, barrier: barrier?.name ?? "" };
        return (
          <div key={category.value} className="flex flex-col gap-1.5">
            <p className="text-muted">
              {t(readable ? "route.open" : barrier ? "route.stopped" : "route.closed", values)}{" "}
              {grantedTo.length > 0 && t("route.grantedTo", { groups: format.list(grantedTo.map(({ name }) => name)) })}
            </p>
            {chains.map((chain, index) => (
              <ChainLinks key={index} chain={chain} user={user} />
            ))}
          </div>
        );
      })}
    </div>
  );
}

function ChainLinks({
  chain: { groups, rights, categories, stoppedAt },
  user,
}: {
  chain: Chain;
  user: Person;
}): ReactNode {
  const t = useTranslations("access");
  const words = useTranslations("catalogs");
  const reached = stoppedAt
    ? categories.slice(0, categories.findIndex(({ id }) => id === stoppedAt.id) + 1)
    : categories;
  const links = [
    <span key="user" className={LINK}>
      <User />
      {user.displayName}
    </span>,
    ...groups.map(({ id, name }) => (
      <Link key={id} href={`/admin/groups?group=${id}`} prefetch={false} className={`${LINK} hover:bg-hover`}>
        <Users />
        {name}
      </Link>
    )),
    <span key="grant" className={`${LINK} border-transparent bg-accent-soft font-medium text-accent-ink`}>
      <KeyRound />
      {RIGHTS.filter((right) => rights[right])
        .map((right) => words(`rights.${right}`))
        .join(", ")}
    </span>,
    ...reached.map(({ id, name }) => (
      <Link
        key={id}
        href={`/admin/catalogs?category=${id}&tab=access`}
        prefetch={false}
        className={`${LINK} ${id === stoppedAt?.id ? "border-danger/40 bg-danger-soft text-danger" : "hover:bg-hover"}`}
      >
        {id === stoppedAt?.id ? <Lock /> : <Folder />}
        {name}
      </Link>
    )),
  ];
  return (
    <ol aria-label={t("route.chain")} className="flex flex-wrap items-center gap-1">
      {links.map((link, index) => (
        <li key={index} className="flex items-center gap-1">
          {index > 0 && <ChevronRight className="size-3 text-muted" />}
          {link}
        </li>
      ))}
    </ol>
  );
}
