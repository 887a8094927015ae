"use client";

import { useTranslations } from "next-intl";
import { type ComponentProps, type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { Input } from "@/components/ui/input";
import { Textarea } from "@/components/ui/textarea";
import type { Control } from "@/lib/fields/field";
import { ChoiceControl } from "./choice-control";
import type { ControlProps } from "./control-props";
import { LazyMarkdown } from "./formatted";
import { MomentControl } from "./moment-control";

const KEYBOARDS: Partial<Record<Control, ComponentProps<"input">>> = {
  email: { inputMode: "email", spellCheck: false },
  phone: { type: "tel" },
  url: { inputMode: "url", spellCheck: false },
  // Not type="number", which rounds long numbers and reports a mistyped one as empty.
  number: { className: "tabular-nums" },
};

/** The control for any field but a file. Put it in a Field. */
export function FieldControl(props: ControlProps): ReactNode {
  const { field, value, onChange, stored } = props;
  if (typeof value === "boolean")
    return <Checkbox checked={value} onChange={(event) => onChange(event.target.checked)} />;
  if (Array.isArray(value) || field.control === "select" || field.control === "radio")
    return <ChoiceControl {...props} />;
  if (field.control === "date" || field.control === "time" || field.control === "datetime") {
    return <MomentControl field={field} value={value} onChange={onChange} stored={stored} />;
  }
  const text = {
    value,
    placeholder: field.placeholder,
    onChange: (event: { target: { value: string } }) => onChange(event.target.value),
    style: field.uppercase ? { textTransform: "uppercase" as const } : undefined,
  };
  if (field.control === "markdown") return <MarkdownControl {...text} rows={field.rows ?? 12} />;
  // A one-line box would drop the line breaks of a stored value.
  if (field.control === "textarea" || String(stored).includes("\n")) {
    return <Textarea {...text} rows={field.rows} className={field.type === "json" ? "font-mono" : undefined} />;
  }
  if (field.control === "color") return <ColorControl label={field.label} value={value} onChange={onChange} />;
  const unsigned = field.control === "number" && Number(field.min) >= 0;
  return (
    <Input autoComplete="off" inputMode={unsigned ? "decimal" : undefined} {...KEYBOARDS[field.control]} {...text} />
  );
}

function MarkdownControl(props: ComponentProps<typeof Textarea> & { value: string }): ReactNode {
  const t = useTranslations("forms");
  const [previewing, setPreviewing] = useState(false);
  return (
    <>
      <Textarea {...props} />
      <div className="flex items-center justify-between gap-2 text-xs text-muted">
        {t("markdownHint")}
        <Button size="sm" variant="ghost" aria-pressed={previewing} onClick={() => setPreviewing(!previewing)}>
          {t("preview")}
        </Button>
      </div>
      {previewing && (
        <section aria-label={t("preview")} className="min-h-12 rounded-md border bg-subtle p-3">
          <LazyMarkdown text={props.value} />
        </section>
      )}
    </>
  );
}

function ColorControl({
  label,
  value,
  onChange,
}: {
  label: string;
  value: string;
  onChange: (value: string) => void;
}): ReactNode {
  const t = useTranslations("forms");
  const long = value.replace(/^#(\w)(\w)(\w)$/, "#$1$1$2$2$3$3");
  return (
    <div className="flex gap-2">
      <Input
        value={value}
        placeholder="#1a73e8"
        spellCheck={false}
        onChange={(event) => onChange(event.target.value)}
      />
      <input
        type="color"
        aria-label={t("pickColor", { field: label })}
        value={/^#[0-9a-f]{6}$/i.test(long) ? long : "#ffffff"}
        onChange={(event) => onChange(event.target.value)}
        className="size-8 shrink-0 cursor-pointer rounded-md border border-line-strong p-0.5"
      />
    </div>
  );
}
