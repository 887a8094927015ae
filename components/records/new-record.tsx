"use client";

import type { Geometry } from "geojson";
import { useTranslations } from "next-intl";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { LinkFields } from "@/components/catalogs/link-fields";
import { linkIds } from "@/components/catalogs/link-values";
import { RecordForm, type RecordFormProps } from "@/components/forms/record-form";
import { toast } from "@/components/ui/toast";
import { confirmLeave } from "@/components/ui/use-unsaved-guard";
import type { ChosenLinks, LinksView } from "@/lib/catalogs/record-links";
import { entityHref, recordHref } from "@/lib/fields/addresses";
import { fetchView } from "./fetch-view";
import { PlaceField } from "./place-field";

interface NewRecordProps extends Omit<RecordFormProps, "record" | "extra" | "children"> {
  links?: LinksView;
}

/** The form for a new record, with its place and with who may see it. */
export function NewRecord({ links, onSaved, ...form }: NewRecordProps): ReactNode {
  const [geometry, setGeometry] = useState<Geometry | null>(null);
  const [picked, setChosen] = useState<ChosenLinks>();
  const chosen = picked ?? links?.chosen;
  const [savedGeometry, setSavedGeometry] = useState<Geometry | null>(null);
  return (
    <RecordForm
      {...form}
      autoFocus
      extra={{ ...(links && chosen && linkIds(links, chosen)), geometry: geometry ?? undefined }}
      extraUnsaved={geometry !== savedGeometry}
      onSaved={(record, more) => {
        if (more) setGeometry(null);
        else setSavedGeometry(geometry);
        onSaved?.(record, more);
      }}
    >
      {form.entity.may.place && <PlaceField entity={form.entity} value={geometry} onChange={setGeometry} />}
      {links && chosen && <LinkFields links={links} value={chosen} onChange={setChosen} />}
    </RecordForm>
  );
}

/** The same as a page of its own, which leads on to the record's. */
export function NewRecordPage(props: NewRecordProps): ReactNode {
  const { name, title } = props.entity;
  const t = useTranslations("records");
  const router = useRouter();
  return (
    <NewRecord
      {...props}
      repeatable
      onCancel={() => confirmLeave() && (history.length > 1 ? router.back() : router.push(entityHref(name)))}
      onSaved={async (record, more) => {
        const hidden = (await fetchView(name, record.id)) === "hidden";
        toast(hidden ? t("savedAndHidden") : t("created", { title: String(record.values[title] ?? record.id) }));
        if (!more) router.replace(hidden ? entityHref(name) : recordHref(name, record.id));
      }}
    />
  );
}
