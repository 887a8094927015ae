"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { PasswordInput } from "@/components/auth/password-input";
import { FormDialog } from "@/components/ui/form-dialog";
import { refusalText, useSave } from "@/components/ui/use-save";
import { api } from "@/components/ui/api";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Field } from "@/components/ui/field";

/** The user's own password. Someone who has none signs in through a provider. */
export function PasswordCard({ name, hasPassword }: { name: string; hasPassword: boolean }): ReactNode {
  const t = useTranslations("users");
  const [changing, setChanging] = useState(false);
  return (
    <>
      <Card
        title={t("password")}
        description={hasPassword ? t("ownPasswordHelp") : t("noOwnPassword")}
        actions={hasPassword && <Button onClick={() => setChanging(true)}>{t("changePassword")}</Button>}
      />
      {changing && <PasswordDialog name={name} onClose={() => setChanging(false)} />}
    </>
  );
}

function PasswordDialog({ name, onClose }: { name: string; onClose: () => void }): ReactNode {
  const t = useTranslations("users");
  const auth = useTranslations("auth");
  const [current, setCurrent] = useState("");
  const [password, setPassword] = useState("");
  const save = useSave(() => api("/me/password", { method: "PUT", body: { current, password } }), {
    success: t("passwordChanged"),
    onClose,
  });
  return (
    <FormDialog
      size="sm"
      title={t("changePassword")}
      submitLabel={t("changePassword")}
      onSubmit={save.run}
      pending={save.pending}
      error={refusalText(save.error, ["current", "password"])}
      onClose={onClose}
    >
      <Field label={t("currentPassword")} error={save.fields.current}>
        <PasswordInput
          autoComplete="current-password"
          value={current}
          onChange={({ target }) => setCurrent(target.value)}
        />
      </Field>
      <Field label={auth("newPassword")} help={auth("passwordHelp")} error={save.fields.password}>
        <PasswordInput
          autoComplete="new-password"
          value={password}
          onChange={({ target }) => setPassword(target.value)}
        />
      </Field>
      {/* Tells a password manager whose password this is. */}
      <input hidden readOnly autoComplete="username" value={name} />
    </FormDialog>
  );
}
