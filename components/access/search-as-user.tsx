"use client";

import { Search, SearchX, UserSearch } from "lucide-react";
import { useFormatter, useTranslations } from "next-intl";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { accessAddress, recordAddress } from "@/components/catalogs/record-address";
import { refusalText } from "@/components/ui/use-save";
import { api } from "@/components/ui/api";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { Input } from "@/components/ui/input";
import { Notice } from "@/components/ui/notice";
import { useApiAction } from "@/components/ui/use-action";
import type { SearchAsUser as Answer } from "@/lib/catalogs/search-as";
import type { Person } from "@/lib/catalogs/subject";

/** Searches on submit, not as one types, because every search is written to the audit log. */
export function SearchAsUser({ user, organization }: { user?: Person; organization?: string }): ReactNode {
  const t = useTranslations("access");
  const format = useFormatter();
  const [text, setText] = useState("");
  const [answer, setAnswer] = useState<Answer & { q: string }>();
  const search = useApiAction(
    async (q: string, cursor?: string) => {
      const found = await api<Answer>("/access/search", { body: { user: user?.id, organization, q, cursor } });
      setAnswer({ ...found, q, hits: [...(cursor && answer ? answer.hits : []), ...found.hits] });
    },
    { quiet: true },
  );
  if (!user) return <EmptyState icon={<UserSearch />} title={t("search.chooseUser")} description={t("search.help")} />;
  const label = t("search.label", { user: user.displayName });

  return (
    <>
      <form
        className="flex flex-col gap-1.5"
        onSubmit={(event) => {
          event.preventDefault();
          if (text.trim()) void search.run(text);
        }}
      >
        <div className="flex gap-2">
          <Input
            className="flex-1"
            icon={<Search />}
            aria-label={label}
            placeholder={label}
            maxLength={2000}
            value={text}
            onChange={({ target }) => setText(target.value)}
          />
          <Button type="submit" variant="primary" pending={search.pending}>
            {t("search.submit")}
          </Button>
        </div>
        <p className="text-xs text-muted">{t("search.help")}</p>
      </form>
      {search.error && <Notice tone="danger">{refusalText(search.error)}</Notice>}
      {answer && answer.withheld.length > 0 && (
        <Notice>{t("search.withheld", { names: format.list(answer.withheld) })}</Notice>
      )}
      {answer && (
        <Card
          flush
          title={t(answer.totalIsExact ? "search.total" : "search.totalOrMore", {
            user: user.displayName,
            count: answer.total,
          })}
          footer={
            answer.next && (
              <Button size="sm" pending={search.pending} onClick={() => search.run(answer.q, answer.next ?? undefined)}>
                {t("viewers.more")}
              </Button>
            )
          }
        >
          {answer.hits.length === 0 ? (
            <EmptyState icon={<SearchX />} title={t("search.none")} description={t("search.noneHelp")} />
          ) : (
            <ol className="divide-y">
              {answer.hits.map((hit) => (
                <li key={recordAddress(hit)} className="flex items-start gap-4 px-4 py-2.5">
                  <div className="min-w-0 flex-1">
                    <Link
                      href={recordAddress(hit)}
                      prefetch={false}
                      className="font-medium wrap-anywhere hover:underline"
                    >
                      {hit.title}
                    </Link>
                    <p className="line-clamp-2 text-muted">{hit.snippet}</p>
                  </div>
                  <Link
                    className="link whitespace-nowrap"
                    prefetch={false}
                    aria-label={t("viewers.whyOf", { name: hit.title })}
                    href={accessAddress(hit, { user: user.id, ...(organization && { organization }) })}
                  >
                    {t("viewers.why")}
                  </Link>
                </li>
              ))}
            </ol>
          )}
        </Card>
      )}
    </>
  );
}
