import { KeyRound } from "lucide-react";
import type { Metadata } from "next";
import { redirect } from "next/navigation";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { currentActor } from "@/app/_request/actor";
import { SignInForm } from "@/components/auth/sign-in-form";
import { ForgetDevice } from "@/components/offline/forget-device";
import { LinkButton } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { oidcSettings } from "@/lib/auth/oidc-settings";
import { refusalIn } from "@/lib/auth/refusal";
import { returnAddress } from "@/lib/auth/return-address";
import { THROTTLE_MINUTES } from "@/lib/auth/throttle";
import { readSection } from "@/lib/config/section";
import { siteSection } from "@/lib/config/site";
import { hasAdministrator } from "@/lib/directory/users";

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("auth"))("signIn") };
}

export default async function SignInPage({
  searchParams,
}: {
  searchParams: Promise<Record<string, string>>;
}): Promise<ReactNode> {
  const params = new URLSearchParams(await searchParams);
  const next = returnAddress(params.get("next"));
  if (await currentActor()) redirect(next);
  const t = await getTranslations("auth");
  const oidc = oidcSettings();
  return (
    <>
      <ForgetDevice />
      <h1 className="text-xl font-semibold tracking-tight">{t("signIn")}</h1>
      {!(await hasAdministrator()) && (
        <Notice title={t("firstStart.title")}>
          <p>{t("firstStart.text")}</p>
          <pre className="mt-2 rounded-md border bg-surface p-2 text-xs whitespace-pre-wrap">
            {"switchboard user add admin --role admin\nswitchboard user password-link admin"}
          </pre>
        </Notice>
      )}
      <SignInForm next={next} refusal={refusalIn(params)} throttleMinutes={THROTTLE_MINUTES}>
        {oidc && (
          <>
            <LinkButton size="lg" icon={<KeyRound />} href={`/api/auth/signin/oidc?next=${encodeURIComponent(next)}`}>
              {oidc.label ? t("continueWith", { provider: oidc.label }) : t("continueWithProvider")}
            </LinkButton>
            <p className="flex items-center gap-3 text-xs text-muted before:flex-1 before:border-t after:flex-1 after:border-t">
              {t("orPassword")}
            </p>
          </>
        )}
      </SignInForm>
      <p className="text-xs text-muted">{readSection(siteSection).demo ? t("demoHelp") : t("forgotten")}</p>
    </>
  );
}
