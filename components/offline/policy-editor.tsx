"use client";

import { Pencil } from "lucide-react";
import { useFormatter, useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { api } from "@/components/ui/api";
import { Badge } from "@/components/ui/badge";
import { Button, IconButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { refreshPage } from "@/components/ui/refresh";
import { Switch } from "@/components/ui/switch";
import { Table, Td, Th, Tr } from "@/components/ui/table";
import { useApiAction } from "@/components/ui/use-action";
import type { OfflineOverview } from "@/lib/bundles/administer";
import { EVERY_ROLE } from "@/lib/bundles/profile-types";
import { PolicyDialog } from "./policy-dialog";

type PolicyEditorProps = Pick<OfflineOverview, "enabled" | "eraseAfterHours" | "indexes" | "knownRoles">;

/** Which indexes may go offline, for whom, and for how long. */
export function PolicyEditor({ enabled, eraseAfterHours, indexes, knownRoles }: PolicyEditorProps): ReactNode {
  const t = useTranslations("bundles");
  const format = useFormatter();
  const [edited, setEdited] = useState<OfflineOverview["indexes"][number]>();
  const save = useApiAction(
    (form: FormData) =>
      api("/offline/policy", {
        method: "PUT",
        body: { enabled: form.has("enabled"), eraseAfterHours: Number(form.get("hours")) },
      }),
    { success: t("saved"), onSuccess: refreshPage },
  );
  const rolesText = (roles: string[]): string =>
    roles.includes(EVERY_ROLE) ? t("everyRole") : roles.join(", ") || t("onlyAdmins");

  return (
    <>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          void save.run(new FormData(event.currentTarget));
        }}
      >
        <Card
          footer={
            <Button type="submit" variant="primary" pending={save.pending}>
              {t("save")}
            </Button>
          }
        >
          <div className="grid items-start gap-x-8 gap-y-4 @2xl:grid-cols-2">
            <Switch name="enabled" defaultChecked={enabled} label={t("enabled")} help={t("enabledHelp")} />
            <Field label={t("eraseAfter")} help={t("eraseAfterHelp")} error={save.fields.eraseAfterHours}>
              <Input
                name="hours"
                type="number"
                required
                min={0}
                step="any"
                defaultValue={eraseAfterHours}
                className="max-w-32"
              />
            </Field>
          </div>
        </Card>
      </form>
      <Table label={t("indexes")}>
        <thead>
          <tr>
            <Th>{t("index")}</Th>
            <Th>{t("offline")}</Th>
            <Th>{t("roles")}</Th>
            <Th numeric className="max-sm:hidden">
              {t("cacheSize")}
            </Th>
            <Th>
              <span className="sr-only">{t("actions")}</span>
            </Th>
          </tr>
        </thead>
        <tbody>
          {indexes.map((index) => (
            <Tr key={index.name}>
              <Td className="font-medium">
                {index.label} {index.overridden && <Badge tone="accent">{t("overridden")}</Badge>}
              </Td>
              <Td>
                <Badge tone={enabled && index.enabled ? "success" : "neutral"}>
                  {t(enabled && index.enabled ? "allowed" : "forbidden")}
                </Badge>
              </Td>
              <Td>{rolesText(index.roles)}</Td>
              <Td numeric className="max-sm:hidden">
                {format.number(index.cacheSize)}
              </Td>
              <Td numeric>
                <IconButton size="sm" label={t("edit", { name: index.label })} onClick={() => setEdited(index)}>
                  <Pencil />
                </IconButton>
              </Td>
            </Tr>
          ))}
        </tbody>
      </Table>
      {edited && <PolicyDialog index={edited} knownRoles={knownRoles} onClose={() => setEdited(undefined)} />}
    </>
  );
}
