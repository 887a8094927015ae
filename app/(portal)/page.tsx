import type { Metadata } from "next";
import { redirect } from "next/navigation";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { pageActor } from "@/app/_request/actor";
import { HomeScreen } from "@/components/records/home-screen";
import { findEntityFor, mayEver } from "@/lib/access/entities";
import { isAdmin } from "@/lib/access/roles";
import { homeLists } from "@/lib/editors/home";
import { recentRecords } from "@/lib/editors/recent";
import { FirstStepsCard } from "./admin/first-steps";
import { startPage } from "./start-page";

const RECENT_SHOWN = 10;

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("records"))("home.title") };
}

export default async function HomePage(): Promise<ReactNode> {
  const actor = await pageActor();
  if (startPage(actor) !== "/") redirect(startPage(actor));
  const [lists, recent] = await Promise.all([homeLists(actor), recentRecords(actor)]);
  const requests = findEntityFor(actor, "requests");
  return (
    <>
      <FirstStepsCard actor={actor} />
      <HomeScreen
        lacksOrganization={!actor.organization && !isAdmin(actor)}
        lists={lists}
        recent={recent.slice(0, RECENT_SHOWN)}
        findsCallers={findEntityFor(actor, "contacts") !== undefined}
        request={requests && mayEver(actor, requests, "create") ? requests.singular : undefined}
      />
    </>
  );
}
