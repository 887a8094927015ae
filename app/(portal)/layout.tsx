import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { pageActor } from "@/app/_request/actor";
import { Logo } from "@/components/shell/logo";
import { Navigation } from "@/components/shell/navigation";
import { NavigationProgress } from "@/components/shell/navigation-progress";
import { OrganizationSwitcher } from "@/components/shell/organization-switcher";
import { Shortcuts } from "@/components/shell/shortcuts";
import { Sidebar, SidebarButton } from "@/components/shell/sidebar";
import { UserMenu } from "@/components/shell/user-menu";
import { Badge } from "@/components/ui/badge";
import { readSection } from "@/lib/config/section";
import { siteSection } from "@/lib/config/site";
import { savePreferences } from "./account/actions";
import { FiltersSlot } from "./filters-slot";
import { navigationSections } from "./navigation-sections";
import { SearchSlot, SearchTriggerSlot } from "./search-slot";

export default async function PortalLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const actor = await pageActor();
  const [t, sections] = await Promise.all([getTranslations("shell"), navigationSections(actor)]);
  const site = readSection(siteSection);
  const destinations = sections.flatMap(({ items }) =>
    items.flatMap(({ keys, label, href }) => (keys ? [{ keys, label, href }] : [])),
  );
  return (
    // The key drops whatever the page and the pane still hold from another organization.
    <div
      key={`${actor.id} ${actor.organization?.id}`}
      className="relative flex h-dvh overflow-clip print:block print:h-auto"
    >
      <a
        href="#main"
        className="fixed top-2 left-2 z-50 rounded-md bg-accent px-3 py-1.5 font-medium text-white not-focus:sr-only"
      >
        {t("skip")}
      </a>
      <Sidebar>
        <div className="flex h-12 shrink-0 items-center px-3">
          <Logo name={site.name} />
        </div>
        <Navigation sections={sections} />
        <UserMenu
          displayName={actor.displayName}
          name={actor.name}
          theme={actor.theme ?? "system"}
          save={savePreferences}
        />
      </Sidebar>
      <div className="flex min-w-0 flex-1 flex-col bg-surface lg:border-l">
        <header className="relative flex h-12 shrink-0 items-center gap-1.5 border-b px-2 lg:px-4 print:hidden">
          <SidebarButton />
          <OrganizationSwitcher current={actor.organization} positions={actor.positions} save={savePreferences} />
          <FiltersSlot actor={actor} />
          <div id="search-trigger" className="ml-auto flex shrink-0 items-center gap-2">
            {site.demo && (
              <Badge tone="warning" title={t("demoHelp")}>
                <span className="sm:hidden">{t("demoShort")}</span>
                <span className="max-sm:hidden">{t("demo")}</span>
              </Badge>
            )}
            <SearchTriggerSlot />
          </div>
          <NavigationProgress />
        </header>
        <div className="relative flex min-h-0 flex-1">
          <main
            id="main"
            tabIndex={-1}
            className="@container relative min-w-0 flex-1 overflow-y-auto outline-none print:overflow-visible"
          >
            {children}
          </main>
          <SearchSlot actor={actor} />
        </div>
      </div>
      <Shortcuts destinations={destinations} />
    </div>
  );
}
