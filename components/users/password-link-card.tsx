"use client";

import { Link2 } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { api } from "@/components/ui/api";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { useDateFormat } from "@/components/ui/date-time";
import { useApiAction } from "@/components/ui/use-action";
import type { PasswordLink } from "@/lib/directory/user-passwords";
import type { User } from "@/lib/directory/user-shape";
import { SecretDialog } from "./secret-dialog";

export function PasswordLinkCard({ user }: { user: User }): ReactNode {
  const t = useTranslations("users");
  const formatDate = useDateFormat();
  const [link, setLink] = useState<PasswordLink>();
  const create = useApiAction(() => api<PasswordLink>(`/users/${user.id}/password-link`, { method: "POST" }), {
    onSuccess: setLink,
  });
  const state = user.singleSignOn ? (user.hasPassword ? "both" : "provider") : user.hasPassword ? "password" : "none";
  return (
    <>
      <Card
        title={t("password")}
        description={t(`signInState.${state}`)}
        actions={
          <Button
            variant={state === "none" ? "primary" : "secondary"}
            icon={<Link2 />}
            disabled={user.disabled}
            pending={create.pending}
            onClick={() => create.run()}
          >
            {t("createLink")}
          </Button>
        }
      />
      {link && (
        <SecretDialog
          title={t("link")}
          description={t("linkHelp", { name: user.displayName ?? user.name, until: formatDate(link.expiresAt) })}
          secret={link.url}
          onClose={() => setLink(undefined)}
        />
      )}
    </>
  );
}
