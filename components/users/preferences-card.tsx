"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useOptimistic, useTransition } from "react";
import type { SavePreferences } from "@/components/shell/save-preferences";
import { errorBodyOf } from "@/components/ui/api";
import { Card } from "@/components/ui/card";
import { Field } from "@/components/ui/field";
import { RadioGroup } from "@/components/ui/radio-group";
import { Select } from "@/components/ui/select";
import { toast } from "@/components/ui/toast";
import type { Preferences } from "@/lib/directory/preferences";
import { type Locale, LOCALES } from "@/lib/i18n/message";

/** Each in its own language, so that it can be found from any other. */
const LANGUAGE_NAMES: Record<Locale, string> = { en: "English", de: "Deutsch", es: "Español" };
const THEMES = ["system", "light", "dark"] as const;

export function PreferencesCard({ preferences, save }: { preferences: Preferences; save: SavePreferences }): ReactNode {
  const t = useTranslations("users");
  const shell = useTranslations("shell");
  const [, startTransition] = useTransition();
  const [shown, show] = useOptimistic(preferences);

  function change(chosen: Partial<Preferences>): void {
    startTransition(async () => {
      show({ ...shown, ...chosen });
      // Not through useAction, which would drop a second choice made while the first is being saved.
      const error = await save(chosen).then((result) => (result.ok ? undefined : result.error), errorBodyOf);
      if (error) toast(error.message, { tone: "danger" });
    });
  }

  return (
    <Card title={t("preferences")}>
      <div className="grid gap-5 @xl:grid-cols-2">
        <Field label={t("language")} help={t("languageHelp")}>
          <Select
            placeholder={t("browserLanguage")}
            options={LOCALES.map((value) => ({ value, label: LANGUAGE_NAMES[value] }))}
            value={shown.locale ?? ""}
            onChange={({ target }) => change({ locale: LOCALES.find((locale) => locale === target.value) ?? null })}
          />
        </Field>
        <Field label={t("theme")}>
          <RadioGroup
            inline
            className="min-h-8 items-center"
            options={THEMES.map((value) => ({ value, label: shell(`themes.${value}`) }))}
            value={shown.theme}
            onChange={(theme) => change({ theme })}
          />
        </Field>
      </div>
    </Card>
  );
}
