"use client";

import type { ReactNode } from "react";
import {
  type EntityDescription,
  type FieldDescription,
  fieldNamed,
  type Labels,
  type ShownRecord,
} from "@/lib/fields/description";
import type { Values } from "@/lib/fields/field";
import { FieldValue, fieldFileUrl } from "./field-value";
import { FormLayout, type LayoutParts } from "./form-layout";
import { LazyMarkdown } from "./formatted";
import { Picture } from "./picture";
import { useLabels } from "./use-labels";
import { useValueText } from "./use-value-text";

interface RecordDetailsProps {
  entity: EntityDescription;
  record: Pick<ShownRecord, "id" | "values">;
  labels?: Labels;
  /** Markdown fields that the server has rendered already. */
  formatted?: Record<string, ReactNode>;
  /** Leaves out the title, when a heading shows it. */
  untitled?: boolean;
}

/** A record for reading, in its form's layout. Empty fields are left out. */
export function RecordDetails({ entity, record, labels: known, formatted, untitled }: RecordDetailsProps): ReactNode {
  const { values } = record;
  const [labels] = useLabels(entity, [values], known);
  const textOf = useValueText();
  const owner = { entity: entity.name, id: record.id };
  const parts: LayoutParts = {
    field(name) {
      const field = fieldNamed(entity, name);
      if (!field || values[name] == null || (untitled && name === entity.title)) return null;
      if (field.control === "markdown") return formatted?.[name] ?? <LazyMarkdown text={String(values[name])} />;
      return <ReadField field={field} values={values} labels={labels} owner={owner} />;
    },
    image({ name = "", src, width }) {
      const stored = values[name] == null ? undefined : fieldFileUrl(owner, name, String(values[name]));
      return <Picture sources={[stored, src]} label={fieldNamed(entity, name)?.label ?? ""} width={width} />;
    },
    text(name) {
      const field = fieldNamed(entity, name);
      return field ? textOf(field, values, labels) : "";
    },
  };
  return <FormLayout items={entity.form} parts={parts} />;
}

interface ReadFieldProps {
  field: FieldDescription;
  values: Values;
  labels: Labels;
  owner?: { entity: string; id: string };
}

export function ReadField(props: ReadFieldProps): ReactNode {
  const { field, values, owner } = props;
  const value = values[field.name];
  return (
    <dl className="flex min-w-0 flex-col gap-0.5">
      <dt className="text-muted">{field.label}</dt>
      <dd className="flex flex-col gap-2">
        <div className="wrap-anywhere whitespace-pre-wrap">{value == null ? "–" : <FieldValue {...props} />}</div>
        {field.control === "image" && owner && value != null && (
          <Picture sources={[fieldFileUrl(owner, field.name, String(value))]} label={field.label} />
        )}
      </dd>
    </dl>
  );
}
