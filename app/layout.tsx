import "./globals.css";
import type { Metadata, Viewport } from "next";
import { NextIntlClientProvider } from "next-intl";
import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { currentActor } from "@/app/_request/actor";
import { TimeZoneCookie } from "@/components/shell/time-zone-cookie";
import { Refresher } from "@/components/ui/refresh";
import { Toaster } from "@/components/ui/toast";
import { readSection } from "@/lib/config/section";
import { siteSection } from "@/lib/config/site";
import { browserMessages } from "@/lib/i18n/browser-messages";
import { pickLocale } from "@/lib/i18n/message";

// Every page depends on who asks, and on configuration that a build does not have.
export const dynamic = "force-dynamic";

export const viewport: Viewport = { colorScheme: "light dark" };

export function generateMetadata(): Metadata {
  const { name } = readSection(siteSection);
  return { title: { default: name, template: `%s · ${name}` }, robots: { index: false } };
}

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const [actor, locale, t] = await Promise.all([currentActor(), getLocale(), getTranslations("ui")]);
  return (
    <html lang={locale} data-theme={actor?.theme ?? "system"}>
      <body data-unreachable={t("unreachable")}>
        <NextIntlClientProvider messages={browserMessages(pickLocale([locale]))}>
          {children}
          <Refresher />
          <Toaster />
          <TimeZoneCookie name="timeZone" />
        </NextIntlClientProvider>
      </body>
    </html>
  );
}
