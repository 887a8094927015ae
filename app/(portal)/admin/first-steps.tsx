import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { StepList } from "@/components/catalogs/step-list";
import type { Actor } from "@/lib/access/actor";
import { FIRST_STEPS, firstSteps } from "@/lib/catalogs/first-steps";

const ADDRESSES = {
  organization: "/admin/organizations",
  users: "/admin/users/new",
  group: "/admin/groups",
  catalog: "/admin/catalogs",
  articles: "/import?into=solutions",
  grant: "/admin/catalogs?tab=access",
};

/** Stands on the home page of a new site's administrator. */
export async function FirstStepsCard({ actor }: { actor: Actor }): Promise<ReactNode> {
  const done = await firstSteps(actor);
  if (!done) return null;
  const t = await getTranslations("catalogs");
  const steps = FIRST_STEPS.map((step) => ({
    href: ADDRESSES[step],
    title: t(`firstSteps.${step}.title`),
    help: t(`firstSteps.${step}.help`),
    done: done[step],
  }));
  return (
    <StepList
      title={t("firstSteps.title")}
      description={t("firstSteps.help")}
      doneLabel={t("firstSteps.done")}
      steps={steps}
    />
  );
}
