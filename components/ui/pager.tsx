import clsx from "clsx";
import { ChevronLeft, ChevronRight } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Button, LinkButton } from "./button";

/** An address, a function, or nothing where there is no such page. */
type Step = string | (() => void) | null | undefined | false;

interface PagerProps {
  previous?: Step;
  next?: Step;
  /** Tells two pagers on one page apart. */
  label?: string;
  className?: string;
  /** Says where the reader is, such as "51–100 of 2,340". */
  children?: ReactNode;
}

export function Pager({ previous, next, label, className, children }: PagerProps): ReactNode {
  const t = useTranslations("ui");
  return (
    <nav aria-label={label ?? t("pages")} className={clsx("flex items-center gap-2", className)}>
      <div className="min-w-0 flex-1 text-xs text-muted tabular-nums">{children}</div>
      {(previous || next) && (
        <>
          <StepButton step={previous}>
            <ChevronLeft className="size-3.5" />
            {t("previous")}
          </StepButton>
          <StepButton step={next}>
            {t("next")}
            <ChevronRight className="size-3.5" />
          </StepButton>
        </>
      )}
    </nav>
  );
}

function StepButton({ step, children }: { step: Step; children: ReactNode }): ReactNode {
  return typeof step === "string" ? (
    <LinkButton size="sm" href={step}>
      {children}
    </LinkButton>
  ) : (
    <Button size="sm" disabled={!step} onClick={step || undefined}>
      {children}
    </Button>
  );
}
