"use client";

import { type ReactNode, useEffect, useRef, useState } from "react";
import { Checkbox } from "@/components/ui/checkbox";
import { Field } from "@/components/ui/field";
import {
  type EntityDescription,
  type FieldDescription,
  fieldNamed,
  fieldsIn,
  type Labels,
} from "@/lib/fields/description";
import { type FormItem, isFileField } from "@/lib/fields/field";
import { FieldControl } from "./field-control";
import { fieldFileUrl } from "./field-value";
import { FormLayout, type LayoutParts } from "./form-layout";
import { onDemand } from "./on-demand";
import { Picture } from "./picture";
import { ReadField } from "./record-details";
import type { RecordFormState } from "./use-record-form";
import { useValueText } from "./use-value-text";

const FileControl = onDemand(
  () => import("./file-control").then((module) => module.FileControl),
  <div className="h-8" />,
);

interface FormFieldsProps {
  entity: EntityDescription;
  form: RecordFormState;
  labels: Labels;
  onLabels: (labels: Labels) => void;
  /** A field that the surroundings show already. */
  omit?: string;
}

/** A form's layout with its controls. */
export function FormFields({ entity, form, labels, onLabels, omit }: FormFieldsProps): ReactNode {
  const { base, values, editable } = form;
  const textOf = useValueText();
  const [previews, addPreview] = usePreviews();
  const owner = base && { entity: entity.name, id: base.id };
  const savedFile = (name: string): string | undefined =>
    owner && values[name] != null && values[name] === base.values[name]
      ? fieldFileUrl(owner, name, String(values[name]))
      : undefined;
  const picture = (name: string): string | undefined =>
    savedFile(name) ?? previews.get(`${name}/${String(values[name])}`);

  function control(field: FieldDescription): ReactNode {
    const [typed, error] = [form.typedOf(field), form.errorOf(field)];
    const { label, help, required, name } = field;
    if (typeof typed === "boolean") {
      return (
        <Field label={label} hideLabel error={error} className="h-full justify-end">
          <Checkbox
            aria-label={label}
            label={label}
            help={help}
            checked={typed}
            onChange={(event) => form.change(field, event.target.checked)}
          />
        </Field>
      );
    }
    return (
      <Field label={label} help={help} error={error} required={required} group={isFileField(field)}>
        {isFileField(field) ? (
          <FileControl
            entity={entity}
            field={field}
            recordId={base?.id}
            value={String(typed)}
            href={savedFile(name)}
            onUpload={(upload) => form.awaitUpload(field, upload)}
            onChange={(value, file) => {
              if (file?.type.startsWith("image/") && !file.type.includes("svg")) addPreview(`${name}/${value}`, file);
              form.change(field, value);
            }}
          />
        ) : (
          <FieldControl
            {...{ entity, field, values, labels, onLabels }}
            value={typed}
            stored={base?.values[name]}
            onChange={(value) => form.change(field, value)}
          />
        )}
        {field.control === "image" && <Picture sources={[picture(name)]} label={label} />}
      </Field>
    );
  }

  const parts: LayoutParts = {
    reveal: form.attention,
    field(name) {
      const field = fieldNamed(entity, name);
      if (!field || name === omit) return null;
      if (editable.includes(field))
        return (
          <div data-field={name} className="contents">
            {control(field)}
          </div>
        );
      return (
        (base || values[name] != null) && <ReadField field={field} values={values} labels={labels} owner={owner} />
      );
    },
    image: ({ name = "", src, width }) => (
      <Picture sources={[picture(name), src]} label={fieldNamed(entity, name)?.label ?? ""} width={width} />
    ),
    text(name) {
      const field = fieldNamed(entity, name);
      return field ? textOf(field, values, labels) : "";
    },
  };
  const placed = fieldsIn(entity.form);
  const unplaced = editable
    .filter(({ name }) => !placed.includes(name))
    .map(({ name }): FormItem => ({ type: "field", name }));
  return <FormLayout items={[...entity.form, ...unplaced]} parts={parts} />;
}

/** Addresses of pictures that were chosen but not yet saved. */
function usePreviews(): [ReadonlyMap<string, string>, (key: string, file: File) => void] {
  const [previews, setPreviews] = useState(new Map<string, string>());
  const made = useRef<string[]>([]);
  useEffect(() => {
    const urls = made.current;
    return () => urls.forEach((url) => URL.revokeObjectURL(url));
  }, []);
  return [
    previews,
    (key, file) => {
      const url = URL.createObjectURL(file);
      made.current.push(url);
      setPreviews((earlier) => new Map(earlier).set(key, url));
    },
  ];
}
