"use client";

import "./globals.css";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { useHydrated } from "@/components/ui/use-hydrated";
import de from "@/config/messages/de/outage.json";
import en from "@/config/messages/en/outage.json";
import es from "@/config/messages/es/outage.json";
import { pickLocale } from "@/lib/i18n/message";

/** Shown when the root layout fails, as it does while the database is down. It carries its own words for that reason. */
export default function GlobalError(): ReactNode {
  const locale = pickLocale(useHydrated() ? navigator.languages : []);
  const { title, text, retry } = { en, de, es }[locale];
  return (
    <html lang={locale}>
      <body>
        <title>{title}</title>
        <main>
          <EmptyState
            page
            title={title}
            description={text}
            action={<Button onClick={() => location.reload()}>{retry}</Button>}
          />
        </main>
      </body>
    </html>
  );
}
