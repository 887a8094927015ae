import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { api } from "@/components/ui/api";
import { Button } from "@/components/ui/button";
import { MultiCombobox, type Option } from "@/components/ui/combobox";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Notice } from "@/components/ui/notice";
import { refreshPage } from "@/components/ui/refresh";
import { Switch } from "@/components/ui/switch";
import { useApiAction } from "@/components/ui/use-action";
import type { OfflineOverview } from "@/lib/bundles/administer";
import type { IndexPolicy } from "@/lib/bundles/offline-section";
import { EVERY_ROLE } from "@/lib/bundles/profile-types";

interface PolicyDialogProps {
  index: OfflineOverview["indexes"][number];
  knownRoles: string[];
  onClose(): void;
}

export function PolicyDialog({ index, knownRoles, onClose }: PolicyDialogProps): ReactNode {
  const t = useTranslations("bundles");
  const optionOf = (value: string): Option => ({ value, label: value === EVERY_ROLE ? t("everyRole") : value });
  const [roles, setRoles] = useState(index.roles.map(optionOf));
  const save = useApiAction(
    (body?: IndexPolicy) =>
      api(`/offline/policy/${encodeURIComponent(index.name)}`, { method: body ? "PUT" : "DELETE", body }),
    {
      success: t("saved"),
      quiet: true,
      onSuccess() {
        onClose();
        refreshPage();
      },
    },
  );

  /** A role that is added takes the place of "every role", and the other way round. */
  function chooseRoles(chosen: Option[]): void {
    const isEvery = ({ value }: Option): boolean => value === EVERY_ROLE;
    const last = chosen.at(-1);
    setRoles(last && isEvery(last) ? [last] : chosen.filter((role) => !isEvery(role)));
  }

  return (
    <Dialog
      title={t("edit", { name: index.label })}
      onClose={onClose}
      onSubmit={(form) =>
        save.run({
          enabled: form.has("enabled"),
          roles: roles.map(({ value }) => value),
          cacheSize: Number(form.get("cacheSize")),
        })
      }
      footer={
        <>
          {index.overridden && (
            <Button variant="ghost" className="mr-auto" onClick={() => save.run()}>
              {t("reset")}
            </Button>
          )}
          <Button onClick={onClose}>{t("cancel")}</Button>
          <Button type="submit" variant="primary" pending={save.pending}>
            {t("save")}
          </Button>
        </>
      }
    >
      <div className="flex flex-col gap-4">
        {save.error && !save.error.fields && <Notice tone="danger">{save.error.message}</Notice>}
        <Switch name="enabled" defaultChecked={index.enabled} label={t("indexEnabled")} help={t("indexEnabledHelp")} />
        <Field label={t("roles")} help={t("rolesHelp")} error={save.fields.roles}>
          <MultiCombobox
            options={[EVERY_ROLE, ...knownRoles].map(optionOf)}
            create={optionOf}
            value={roles}
            onChange={chooseRoles}
          />
        </Field>
        <Field label={t("cacheSize")} help={t("cacheSizeHelp")} error={save.fields.cacheSize}>
          <Input name="cacheSize" type="number" min={0} defaultValue={index.cacheSize} className="max-w-32" />
        </Field>
      </div>
    </Dialog>
  );
}
