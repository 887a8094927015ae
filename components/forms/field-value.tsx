"use client";

import Link from "next/link";
import type { ReactNode } from "react";
import { apiUrl } from "@/components/ui/api";
import { Badge } from "@/components/ui/badge";
import { DateTime } from "@/components/ui/date-time";
import { recordHref, recordPath } from "@/lib/fields/addresses";
import { type FieldDescription, labelOf, type Labels } from "@/lib/fields/description";
import { isFileField, type Values } from "@/lib/fields/field";
import { useValueText } from "./use-value-text";

const LONGEST_IN_A_CELL = 300;

interface FieldValueProps {
  field: FieldDescription;
  values: Values;
  labels: Labels;
  /** Whose value it is, for the link to a file. */
  owner?: { entity: string; id: string };
  /** Shortens long text, and keeps links quiet and out of the tab order. */
  inCell?: boolean;
}

/** A value for reading: a name, a badge, a link or text. */
export function FieldValue({ field, values, labels, owner, inCell }: FieldValueProps): ReactNode {
  const textOf = useValueText();
  const value = values[field.name];
  if (value == null) return null;
  const link = inCell ? { className: "hover:underline", tabIndex: -1 } : { className: "link" };

  function show(item: string, text: string): ReactNode {
    const tone = field.options?.find((option) => option.value === item)?.tone;
    if (tone) return <Badge tone={tone}>{text}</Badge>;
    if (field.type === "instant") return <DateTime value={item} />;
    if (field.reference) {
      if (labelOf(field, item, values, labels) == null) return <span className="text-muted italic">{text}</span>;
      return (
        <Link href={recordHref(field.reference, item)} prefetch={false} {...link}>
          {text}
        </Link>
      );
    }
    if (isFileField(field) && owner)
      return (
        <a href={fieldFileUrl(owner, field.name, item)} {...link}>
          {text}
        </a>
      );
    if (field.control === "color" && /^#[0-9a-f]{3,8}$/i.test(item)) {
      return (
        <span className="inline-flex items-center gap-1.5">
          <span className="size-3 rounded-sm border" style={{ background: item }} />
          {text}
        </span>
      );
    }
    const href = inCell ? undefined : contactHref(field, item);
    if (href)
      return (
        <a href={href} rel="noopener noreferrer" {...link}>
          {text}
        </a>
      );
    return inCell ? text.slice(0, LONGEST_IN_A_CELL) : text;
  }

  if (!field.multiple || !Array.isArray(value)) return show(String(value), textOf(field, values, labels));
  return value.map(String).map((item, at) => (
    <span key={at}>
      {at > 0 && ", "}
      {show(item, textOf(field, values, labels, item))}
    </span>
  ));
}

/** The name is in the address only so that a replaced picture is loaded anew. */
export function fieldFileUrl(owner: { entity: string; id: string }, field: string, name: string): string {
  return apiUrl(recordPath(owner.entity, owner.id, "fields", field, "file"), { name });
}

function contactHref({ control }: FieldDescription, text: string): string | undefined {
  if (control === "phone" && /\d{3}/.test(text)) return `tel:${text.replace(/\(0\)|[a-z#;,].*|[^+\d]/gi, "")}`;
  if (control === "email" && /^[^\s@?&]+@[^\s@?&]+$/.test(text)) return `mailto:${text}`;
  return control === "url" && /^https?:\/\//i.test(text) ? text : undefined;
}
