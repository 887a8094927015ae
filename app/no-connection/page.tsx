import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { OfflineCenter } from "@/components/search/offline-center";
import { Logo } from "@/components/shell/logo";
import { readSection } from "@/lib/config/section";
import { siteSection } from "@/lib/config/site";

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("offline"))("badge") };
}

/** The service worker keeps this page for whoever uses the browser next, so it must never hold anything of a user's. */
export default function NoConnectionPage(): ReactNode {
  return <OfflineCenter logo={<Logo name={readSection(siteSection).name} />} />;
}
