import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { SetPasswordForm } from "@/components/auth/set-password-form";

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("auth"))("setPassword") };
}

export default async function SetPasswordPage(): Promise<ReactNode> {
  const t = await getTranslations("auth");
  return (
    <>
      <h1 className="text-xl font-semibold tracking-tight">{t("setPassword")}</h1>
      <SetPasswordForm />
    </>
  );
}
