"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Notice } from "@/components/ui/notice";
import type { Refusal } from "@/lib/auth/refusal";
import { PasswordInput } from "./password-input";
import { SIGN_IN_ROUTE, signIn } from "./sign-in";

interface SignInFormProps {
  next: string;
  /** Why the attempt that led here was refused. */
  refusal?: Refusal;
  throttleMinutes: number;
  /** Other ways to sign in. */
  children?: ReactNode;
}

/** An ordinary form, which also works before its script has loaded. */
export function SignInForm({ next, refusal: earlierRefusal, throttleMinutes, children }: SignInFormProps): ReactNode {
  const t = useTranslations("auth");
  const passwordBox = useRef<HTMLInputElement>(null);
  const [{ refusal, pending }, setState] = useState({ refusal: earlierRefusal, pending: false });

  async function submit(form: FormData): Promise<void> {
    if (pending) return;
    setState({ refusal, pending: true });
    const refused = await signIn(String(form.get("name")), String(form.get("password")));
    // A full load, because language and theme belong to the user.
    if (!refused) return location.replace(next);
    setState({ refusal: refused, pending: false });
    passwordBox.current?.focus();
    passwordBox.current?.select();
  }

  return (
    <form
      method="post"
      action={SIGN_IN_ROUTE}
      className="flex flex-col gap-4"
      onSubmit={(event) => {
        event.preventDefault();
        void submit(new FormData(event.currentTarget));
      }}
    >
      {refusal && (
        // The key makes a screen reader announce a second refusal in the same words.
        <Notice key={String(pending)} tone="danger" className={pending ? "invisible" : undefined}>
          {t(`refusals.${refusal}`, { minutes: throttleMinutes })}
        </Notice>
      )}
      {children}
      <input type="hidden" name="callbackUrl" value={next} />
      <Field label={t("name")}>
        <Input
          name="name"
          required
          autoFocus
          autoComplete="username"
          autoCapitalize="none"
          spellCheck={false}
          className="h-9"
        />
      </Field>
      <Field label={t("password")}>
        <PasswordInput ref={passwordBox} name="password" required autoComplete="current-password" />
      </Field>
      <Button type="submit" variant="primary" size="lg" pending={pending} className="mt-1">
        {t("signIn")}
      </Button>
    </form>
  );
}
