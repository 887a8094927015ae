"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { Button, LinkButton } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Notice } from "@/components/ui/notice";
import { SkeletonRows } from "@/components/ui/skeleton";
import { useAction } from "@/components/ui/use-action";
import type { ActionResult, ErrorBody } from "@/lib/errors/error-body";
import { PasswordInput } from "./password-input";
import { signIn } from "./sign-in";

/** Sets a password with the one-time token in the address's fragment, then signs in with it. */
export function SetPasswordForm(): ReactNode {
  const t = useTranslations("auth");
  const [name, setName] = useState<string>();
  const check = useAction(() => sendLink(), { quiet: true, onSuccess: setName });
  const save = useAction(
    async (password: string) => {
      const result = await sendLink(password);
      if (result.ok) {
        await signIn(result.value, password);
        location.replace("/");
      }
      return result;
    },
    { quiet: true },
  );

  const checkLink = useEffectEvent(() => void check.run());
  useEffect(() => {
    const onHashChange = (): void => checkLink();
    checkLink();
    addEventListener("hashchange", onHashChange);
    return () => removeEventListener("hashchange", onHashChange);
  }, []);

  if (check.error) {
    return (
      <>
        <Notice tone="danger">{check.error.message}</Notice>
        <LinkButton size="lg" href="/sign-in">
          {t("signIn")}
        </LinkButton>
      </>
    );
  }
  if (name === undefined) return <SkeletonRows rows={6} />;
  return (
    <form
      className="flex flex-col gap-4"
      onSubmit={(event) => {
        event.preventDefault();
        void save.run(String(new FormData(event.currentTarget).get("password")));
      }}
    >
      {save.error && !save.fields.password && <Notice tone="danger">{save.error.message}</Notice>}
      <Field label={t("name")}>
        <Input readOnly value={name} autoComplete="username" className="h-9 bg-subtle" />
      </Field>
      <Field label={t("newPassword")} help={t("passwordHelp")} error={save.fields.password}>
        <PasswordInput name="password" required autoFocus autoComplete="new-password" />
      </Field>
      <Button type="submit" variant="primary" size="lg" pending={save.pending} className="mt-1">
        {t("saveAndSignIn")}
      </Button>
    </form>
  );
}

/** Gives the name of the link's user. */
async function sendLink(password?: string): Promise<ActionResult<string>> {
  const body = JSON.stringify({ token: location.hash.slice(1), password });
  const response = await fetch("/api/auth/password-link", { method: "POST", body });
  const answer = (await response.json()) as { name: string } | { error: ErrorBody };
  return "error" in answer ? { ok: false, error: answer.error } : { ok: true, value: answer.name };
}
