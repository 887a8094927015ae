import { CircleCheck, CircleX } from "lucide-react";
import { useFormatter, useTranslations } from "next-intl";
import Link from "next/link";
import type { ReactNode } from "react";
import { accessAddress } from "@/components/catalogs/record-address";
import { RightBadges } from "@/components/catalogs/right-badges";
import { Card } from "@/components/ui/card";
import type { Explanation, Step } from "@/lib/catalogs/explain";
import type { Person } from "@/lib/catalogs/subject";
import { CategoryRoutes } from "./category-routes";

/** The predicate's verdict, and each rule that had a say in it. */
export function ExplanationCard({
  explanation: { user, record, verdict, steps },
}: {
  explanation: Explanation;
}): ReactNode {
  const t = useTranslations("access");
  return (
    <Card
      flush
      title={
        <span className="flex gap-2">
          <Outcome passed={verdict.read} className="mt-0.5 size-5" />
          {t(verdict.read ? "canSee" : "cannotSee", { user: user.displayName, record: record.title })}
        </span>
      }
      actions={<RightBadges rights={verdict} />}
    >
      <ul className="divide-y">
        {steps.map((step) => (
          <li key={step.rule} className="flex gap-2.5 px-4 py-3 pl-4.5">
            <Outcome passed={step.passed} label={t(step.passed ? "passed" : "failed")} className="mt-0.5" />
            <div className="flex min-w-0 flex-1 flex-col gap-1">
              <h3 className="font-medium">{t(`rules.${step.rule}`)}</h3>
              <StepText step={step} user={user} />
            </div>
          </li>
        ))}
        {steps.length === 0 && <li className="px-4 py-3 text-muted">{t("noRules")}</li>}
      </ul>
    </Card>
  );
}

function Outcome({ passed, label, className }: { passed: boolean; label?: string; className: string }): ReactNode {
  const Icon = passed ? CircleCheck : CircleX;
  const name = label && { role: "img", "aria-hidden": false, "aria-label": label };
  return <Icon {...name} className={`${className} ${passed ? "text-success" : "text-danger"}`} />;
}

function StepText({ step, user }: { step: Step; user: Person }): ReactNode {
  const t = useTranslations("access");
  const format = useFormatter();
  const outcome = step.passed ? "yes" : "no";
  const say = (key: string, values: Record<string, string> = {}): string =>
    t(`steps.${key}`, { user: user.displayName, ...values });

  if (step.rule === "categories" && step.routes.length > 0) return <CategoryRoutes routes={step.routes} user={user} />;
  const sentences: ReactNode[] = [];
  switch (step.rule) {
    case "roles":
      sentences.push(say(`roles.${outcome}`, { roles: format.list(step.roles, { type: "disjunction" }) }));
      break;
    case "organizations":
      sentences.push(
        step.owners.length > 0 ? say("owners", { names: format.list(step.owners) }) : say("noOwners"),
        step.worksIn ? say("worksIn", { name: step.worksIn }) : say("noPosition"),
        step.elsewhere.length > 0 &&
          say("elsewhere", {
            names: format.list(
              step.elsewhere.map(({ name }) => name),
              { type: "disjunction" },
            ),
          }),
      );
      break;
    case "people":
      sentences.push(say(`people.${step.reason}`));
      break;
    case "parent":
    case "filter":
      sentences.push(say(`${step.rule}.${outcome}`));
      break;
    default:
      sentences.push(say(step.rule));
  }
  return (
    <p className="text-muted">
      {sentences.filter(Boolean).join(" ")}{" "}
      {step.rule === "parent" && step.parent && (
        <Link className="link" href={accessAddress(step.parent, { user: user.id })}>
          {t("explainParent", { record: step.parent.title })}
        </Link>
      )}
    </p>
  );
}
