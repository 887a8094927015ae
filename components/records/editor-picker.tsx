"use client";

import { Search, SearchX } from "lucide-react";
import { useTranslations } from "next-intl";
import Link from "next/link";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { EmptyState } from "@/components/ui/empty-state";
import { Input } from "@/components/ui/input";
import { NamedIcon } from "@/components/ui/named-icon";
import { useOptionSearch } from "@/components/ui/use-option-search";
import { useShortcut } from "@/components/ui/use-shortcut";
import type { Editor } from "@/lib/editors/picker";
import { entityHref } from "@/lib/fields/addresses";

const GROUPS = ["picker", "entity", "related", "table", "source"] as const;

export function EditorPicker({
  editors,
  pickers,
  sources,
}: {
  editors: Editor[];
  pickers: { name: string; label: string }[];
  sources: { name: string; label: string }[];
}): ReactNode {
  const [t, forms] = [useTranslations("records"), useTranslations("forms")];
  const router = useRouter();
  const [text, setText] = useState("");
  const all = [
    ...pickers.map(({ name, label }) => ({
      label,
      type: "picker",
      icon: "layers",
      description: undefined,
      value: `/tables?${new URLSearchParams({ picker: name })}`,
    })),
    ...editors.map((editor) => ({ ...editor, value: entityHref(editor.name) })),
    ...sources.map(({ name, label }) => ({
      label,
      type: "source",
      icon: "layers",
      description: undefined,
      value: `/sources/${encodeURIComponent(name)}`,
    })),
  ];
  const { options } = useOptionSearch(all, text, true);
  const found = text ? options : all;
  const groups = GROUPS.map((type) => ({ type, items: found.filter((item) => item.type === type) })).filter(
    ({ items }) => items.length > 0,
  );
  useShortcut("f", t("tables.find"), () => document.getElementById("find-table")?.focus(), {
    group: forms("shortcuts"),
  });
  return (
    <>
      <Input
        id="find-table"
        type="search"
        icon={<Search />}
        aria-label={t("tables.find")}
        placeholder={t("tables.find")}
        value={text}
        onChange={(event) => setText(event.target.value)}
        onKeyDown={(event) => event.key === "Enter" && groups[0]?.items[0] && router.push(groups[0].items[0].value)}
        className="max-w-64"
      />
      {groups.length === 0 && <EmptyState icon={<SearchX />} title={t("tables.none")} />}
      {groups.map(({ type, items }) => (
        <section key={type} className="flex flex-col gap-2">
          <h2 className="font-medium text-muted">{t(`tables.types.${type}`)}</h2>
          <ul className="grid gap-2 @md:grid-cols-2 @3xl:grid-cols-3 @5xl:grid-cols-4">
            {items.map(({ value, label, description, icon }) => (
              <li key={value} className="flex min-w-0">
                <Link
                  href={value}
                  prefetch={false}
                  className="flex min-w-0 flex-1 items-center gap-3 rounded-lg border p-3 hover:border-line-strong hover:bg-subtle"
                >
                  <span className="flex size-8 shrink-0 items-center justify-center rounded-md bg-accent-soft text-accent-ink">
                    <NamedIcon name={icon} />
                  </span>
                  <span className="min-w-0 wrap-anywhere">
                    <span className="font-medium">{label}</span>
                    {description && <span className="line-clamp-2 text-xs text-muted">{description}</span>}
                  </span>
                </Link>
              </li>
            ))}
          </ul>
        </section>
      ))}
    </>
  );
}
