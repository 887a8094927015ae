import { FileQuestion, Lock } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { LinkButton } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";

const ICONS = { notFound: FileQuestion, notAllowed: Lock };

/** Stands in for a page that is missing, hidden or closed to the user's roles. */
export function Unavailable({ reason }: { reason: keyof typeof ICONS }): ReactNode {
  const t = useTranslations("shell");
  const Icon = ICONS[reason];
  return (
    <EmptyState
      page
      icon={<Icon />}
      title={t(`${reason}.title`)}
      description={t(`${reason}.text`)}
      action={<LinkButton href="/">{t("goHome")}</LinkButton>}
    />
  );
}
