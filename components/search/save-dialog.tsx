import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { api } from "@/components/ui/api";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { useApiAction } from "@/components/ui/use-action";
import { type SearchState, writeSearch } from "./search-state";

const LONGEST_NAME = 100;

export function SaveDialog({ state, onClose }: { state: SearchState; onClose(): void }): ReactNode {
  const t = useTranslations("searchCenter");
  const save = useApiAction(
    (form: FormData) => api("/search/saved", { body: { name: form.get("name"), parameters: writeSearch(state) } }),
    { success: t("save.done"), onSuccess: onClose, quiet: true },
  );
  return (
    <Dialog
      size="sm"
      title={t("save.title")}
      onClose={onClose}
      onSubmit={save.run}
      footer={
        <>
          <Button onClick={onClose}>{t("cancel")}</Button>
          <Button type="submit" variant="primary" pending={save.pending}>
            {t("save.submit")}
          </Button>
        </>
      }
    >
      <Field required label={t("save.name")} help={t("save.help")} error={save.fields.name ?? save.error?.message}>
        <Input name="name" maxLength={LONGEST_NAME} defaultValue={state.q.trim().slice(0, LONGEST_NAME)} />
      </Field>
    </Dialog>
  );
}
