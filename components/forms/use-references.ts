import { useEffect, useEffectEvent, useState } from "react";
import { api } from "@/components/ui/api";
import { entityPath, recordPath } from "@/lib/fields/addresses";
import {
  type EntityDescription,
  type FieldDescription,
  fieldNamed,
  type Labels,
  type RecordView,
} from "@/lib/fields/description";
import { type OpenForm, openForms } from "./open-form";
import type { RecordFormState } from "./use-record-form";

interface Choice {
  field: FieldDescription;
  id: string;
  /** Of the record being edited, when the pick was made. */
  version: number | undefined;
}

/**
 * Adds two things to a form's references. The Search Center can fill them. And a picked record fills the empty fields
 * that it shares with the form, as a caller does the account. Returns the `change` for the form's controls.
 */
export function useReferences(form: RecordFormState, learn: (labels: Labels) => void): RecordFormState["change"] {
  const [pick, setPick] = useState<Choice>();
  const references = form.editable.filter(({ reference, multiple }) => reference && !multiple);
  const empty = references.filter((field) => form.typedOf(field) === "");

  const change: RecordFormState["change"] = (field, typed) => {
    form.change(field, typed);
    if (typed && references.includes(field) && empty.some((other) => other !== field))
      setPick({ field, id: String(typed), version: form.base?.version });
  };

  const share = useEffectEvent(({ field, id, version }: Choice, target: EntityDescription, view: RecordView) => {
    if (form.saving || form.base?.version !== version || form.typedOf(field) !== id) return;
    for (const other of empty.filter(({ name, reference }) => fieldNamed(target, name)?.reference === reference)) {
      const [value, names = {}] = [String(view.record.values[other.name]), view.labels[other.name]];
      // A record without a name is one that the user may not see.
      if (!Object.hasOwn(names, value) || !names[value]) continue;
      learn({ [other.name]: names });
      form.change(other, value);
    }
  });
  useEffect(() => {
    if (!pick?.field.reference) return;
    const leaving = new AbortController();
    Promise.all([
      api<EntityDescription>(entityPath(pick.field.reference), { signal: leaving.signal }),
      api<RecordView>(recordPath(pick.field.reference, pick.id, "view"), { signal: leaving.signal }),
    ]).then(
      (found) => share(pick, ...found),
      // The user can still fill the fields.
      () => undefined,
    );
    return () => leaving.abort();
  }, [pick]);

  const takers = JSON.stringify([...empty, ...references].map(({ reference, label }) => [reference, label]));
  const refer = useEffectEvent<OpenForm["refer"]>(({ entity, id, title }) => {
    const field = [...empty, ...references].find(({ reference }) => reference === entity);
    if (!field) return;
    learn({ [field.name]: { [id]: title } });
    change(field, id);
  });
  useEffect(() => {
    const labels = JSON.parse(takers) as [string, string][];
    const open: OpenForm = {
      fieldFor: (entity) => labels.find(([reference]) => reference === entity)?.[1],
      refer: (record) => refer(record),
    };
    openForms.set([...openForms.get(), open]);
    return () => openForms.set(openForms.get().filter((other) => other !== open));
  }, [takers]);

  return change;
}
