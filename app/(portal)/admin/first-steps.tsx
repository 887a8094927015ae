import clsx from "clsx";
import { Check } from "lucide-react";
import { getTranslations } from "next-intl/server";
import Link from "next/link";
import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { Page } from "@/components/ui/page";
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
  const next = FIRST_STEPS.find((step) => !done[step]);
  return (
    <Page width="full" className="max-w-400">
      <Card title={t("firstSteps.title")} description={t("firstSteps.help")}>
        <ol className="grid gap-1 @2xl:grid-cols-2 @4xl:grid-cols-3">
          {FIRST_STEPS.map((step, at) => (
            <li key={step}>
              <Link href={ADDRESSES[step]} prefetch={false} className="flex h-full gap-3 rounded-md p-2 hover:bg-hover">
                <span
                  className={clsx(
                    "flex size-6 shrink-0 items-center justify-center rounded-full text-xs font-medium",
                    done[step]
                      ? "bg-success-soft text-success"
                      : step === next
                        ? "bg-accent-soft text-accent-ink"
                        : "border text-muted",
                  )}
                >
                  {done[step] ? <Check role="img" aria-hidden={false} aria-label={t("firstSteps.done")} /> : at + 1}
                </span>
                <span className="min-w-0">
                  <span className={clsx("block font-medium", step === next && "text-accent-ink")}>
                    {t(`firstSteps.${step}.title`)}
                  </span>
                  <span className="text-muted">{t(`firstSteps.${step}.help`)}</span>
                </span>
              </Link>
            </li>
          ))}
        </ol>
      </Card>
    </Page>
  );
}
