import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { api } from "@/components/ui/api";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { refreshPage } from "@/components/ui/refresh";
import { Select } from "@/components/ui/select";
import { useApiAction } from "@/components/ui/use-action";
import type { SearchOptions, SearchSettings, SearchSort } from "@/lib/search/types";
import { SORTS } from "./search-state";

interface SettingsDialogProps {
  options: SearchOptions;
  onSaved(overrides: Partial<SearchSettings>): void;
  onClose(): void;
}

/** Only what differs from the site's settings is stored, so the rest follows when the site changes them. */
export function SettingsDialog({ options: { defaults, overrides }, onSaved, onClose }: SettingsDialogProps): ReactNode {
  const t = useTranslations("searchCenter");
  const [settings, setSettings] = useState({ ...defaults, ...overrides });
  const own: Partial<SearchSettings> = Object.fromEntries(
    Object.entries(settings).filter(([name, value]) => value !== defaults[name as keyof SearchSettings]),
  );
  const save = useApiAction(() => api("/search/preferences", { method: "PUT", body: own }), {
    onSuccess() {
      onSaved(own);
      onClose();
      refreshPage();
    },
  });

  return (
    <Dialog
      title={t("settings.title")}
      description={t("settings.description")}
      onClose={onClose}
      onSubmit={() => save.run()}
      footer={
        <>
          <Button
            variant="ghost"
            className="mr-auto"
            disabled={Object.keys(own).length === 0}
            onClick={() => setSettings(defaults)}
          >
            {t("settings.reset")}
          </Button>
          <Button onClick={onClose}>{t("cancel")}</Button>
          <Button type="submit" variant="primary" pending={save.pending}>
            {t("save.submit")}
          </Button>
        </>
      }
    >
      <div className="flex flex-col gap-4">
        <Field label={t("settings.operator")}>
          <Select
            value={settings.operator}
            options={["or", "and"].map((value) => ({ value, label: t(`settings.${value}`) }))}
            onChange={(event) => setSettings({ ...settings, operator: event.target.value === "and" ? "and" : "or" })}
          />
        </Field>
        <Field label={t("sort")}>
          <Select
            value={settings.sort}
            options={SORTS.map((value) => ({ value, label: t(`sorts.${value}`) }))}
            onChange={(event) => setSettings({ ...settings, sort: event.target.value as SearchSort })}
          />
        </Field>
        {(["stemming", "synonyms", "spelling"] as const).map((name) => (
          <Checkbox
            key={name}
            label={t(`settings.${name}`)}
            help={t(`settings.${name}Help`)}
            checked={settings[name]}
            onChange={(event) => setSettings({ ...settings, [name]: event.target.checked })}
          />
        ))}
      </div>
    </Dialog>
  );
}
