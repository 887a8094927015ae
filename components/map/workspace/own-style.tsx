"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Switch } from "@/components/ui/switch";
import type { FieldDescription } from "@/lib/fields/description";
import type { FieldValue, Values } from "@/lib/fields/field";
import type { GeometryRules, Kind } from "@/lib/model/geometry-rules";

interface OwnStyleProps {
  field: FieldDescription;
  rules: GeometryRules;
  value: FieldValue | undefined;
  onChange: (value: FieldValue) => void;
}

/** By the key under which Mapbender stores it, so that both products read the same column. */
const SETTINGS: Record<string, { usual: string | number; kinds?: Kind[]; type: string; max?: number; step?: number }> =
  {
    strokeColor: { usual: "#4a55d2", type: "color" },
    strokeWidth: { usual: 2, type: "number", max: 40, step: 0.5 },
    fillColor: { usual: "#4a55d2", type: "color", kinds: ["point", "polygon"] },
    fillOpacity: { usual: 0.5, type: "number", max: 1, step: 0.1, kinds: ["point", "polygon"] },
    pointRadius: { usual: 6, type: "number", max: 40, step: 1, kinds: ["point"] },
    label: { usual: "", type: "text" },
  };

/** The look of one feature, in place of its layer's. */
export function OwnStyle({ field, rules, value, onChange }: OwnStyleProps): ReactNode {
  const t = useTranslations("map");
  const style = readStyle(value);
  const settings = Object.entries(SETTINGS).filter(([, { kinds }]) => kinds?.some((kind) => rules.kinds[kind]) ?? true);
  const store = (next: Values | null): void => onChange(next && field.type !== "json" ? JSON.stringify(next) : next);
  const start = (): Values => Object.fromEntries(settings.map(([key, { usual }]) => [key, usual]));
  return (
    <div className="flex flex-col gap-3 border-t pt-3">
      <Switch
        label={t("ownStyle.toggle")}
        checked={style !== undefined}
        onChange={() => store(style ? null : start())}
      />
      {style && (
        <div className="grid grid-cols-2 gap-3">
          {settings.map(([key, { usual, kinds, ...input }]) => (
            <Field key={key} label={t(`ownStyle.${key}`)}>
              <Input
                {...input}
                min={input.max && 0}
                defaultValue={String(style[key] ?? usual)}
                onChange={({ target }) =>
                  store({ ...style, [key]: input.max && target.value ? Number(target.value) : target.value })
                }
              />
            </Field>
          ))}
        </div>
      )}
    </div>
  );
}

function readStyle(value: FieldValue | undefined): Values | undefined {
  try {
    const style: unknown = typeof value === "string" ? JSON.parse(value) : value;
    return typeof style === "object" && style !== null && !Array.isArray(style) ? (style as Values) : undefined;
  } catch {
    return undefined;
  }
}
