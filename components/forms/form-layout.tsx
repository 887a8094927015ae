"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Tabs } from "@/components/ui/tabs";
import { fieldsIn } from "@/lib/fields/description";
import type { FormItem } from "@/lib/fields/field";
import { LazyHtml } from "./formatted";

export interface LayoutParts {
  field: (name: string) => ReactNode;
  image: (item: Extract<FormItem, { type: "image" }>) => ReactNode;
  /** A field's value, for `${name}` in a paragraph. */
  text: (name: string) => string;
  /** A new object brings the tab with this field to the front. */
  reveal?: { field: string };
}

/** Lays out a form's items, for editing and for reading alike. */
export function FormLayout({ items, parts }: { items: readonly FormItem[]; parts: LayoutParts }): ReactNode {
  return (
    <div className="flex min-w-0 flex-col gap-3.5">
      {items.map((item, at) => (
        <Item key={at} item={item} parts={parts} />
      ))}
    </div>
  );
}

function Item({ item, parts }: { item: FormItem; parts: LayoutParts }): ReactNode {
  switch (item.type) {
    case "field":
      return parts.field(item.name);
    case "image":
      return parts.image(item);
    case "tabs":
      return <LayoutTabs tabs={item.tabs} parts={parts} />;
    case "fieldset":
      return (
        <fieldset className="min-w-0 rounded-lg border p-3">
          {item.label && <legend className="px-1 font-semibold">{item.label}</legend>}
          <FormLayout items={item.items} parts={parts} />
        </fieldset>
      );
    case "row":
      return (
        <div className="flex flex-wrap gap-x-3 gap-y-3.5 not-has-[>:not(:empty)]:hidden">
          {item.items.map((cell, at) => (
            <div key={at} className="min-w-0 grow basis-32 max-sm:basis-44 empty:hidden" style={cellSize(cell)}>
              <Item item={cell} parts={parts} />
            </div>
          ))}
        </div>
      );
    case "paragraph":
      return (
        <div className="wrap-anywhere whitespace-pre-wrap">
          {item.label && <p className="font-medium">{item.label}</p>}
          <p className="text-muted">
            {item.text.replace(/\$\{([^}]+)\}/g, (_, name: string) => parts.text(name.trim()))}
          </p>
        </div>
      );
    case "html":
      return <LazyHtml html={item.html} />;
    case "rule":
      return <hr />;
  }
}

function cellSize(item: FormItem): { flexBasis: string } | undefined {
  const width = "width" in item ? item.width : undefined;
  // Shares of a row leave room for the gaps between them.
  return width ? { flexBasis: width.endsWith("%") ? `calc(${width} - 0.75rem)` : width } : undefined;
}

function LayoutTabs({
  tabs,
  parts,
}: {
  tabs: Extract<FormItem, { type: "tabs" }>["tabs"];
  parts: LayoutParts;
}): ReactNode {
  const t = useTranslations("forms");
  const [current, setCurrent] = useState("0");
  const [revealed, setRevealed] = useState(parts.reveal);
  if (parts.reveal !== revealed) {
    setRevealed(parts.reveal);
    const holder = tabs.findIndex((tab) => fieldsIn(tab.items).includes(parts.reveal?.field ?? ""));
    if (holder >= 0) setCurrent(String(holder));
  }
  return (
    <Tabs
      label={t("sections")}
      keepMounted
      value={current}
      onChange={setCurrent}
      tabs={tabs.map(({ label, items }, at) => ({
        id: String(at),
        label,
        content: <FormLayout items={items} parts={parts} />,
      }))}
    />
  );
}
