"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Select } from "@/components/ui/select";
import { Textarea } from "@/components/ui/textarea";
import { kindOf, type Part } from "@/lib/geometry/parts";
import { readTypedPart, writeTypedPart } from "@/lib/geometry/typed-coordinates";
import type { GeometryRules, Kind } from "@/lib/model/geometry-rules";
import { withAdded } from "./canvas/sketch-edits";
import { useGeometryMessage } from "./use-geometry-message";

interface CoordinatesDialogProps {
  parts: Part[];
  rules: GeometryRules;
  /** Gets all of the parts. */
  onApply: (parts: Part[]) => void;
  onClose: () => void;
}

/** Changes a part, or adds one, without a pointer. */
export function CoordinatesDialog({ parts, rules, onApply, onClose }: CoordinatesDialogProps): ReactNode {
  const [t, ui, say] = [useTranslations("map"), useTranslations("ui"), useGeometryMessage()];
  const addable = (Object.keys(rules.kinds) as Kind[]).filter(
    (kind) => rules.kinds[kind]?.maximum !== 1 || !parts.some((part) => kindOf(part) === kind),
  );
  const targets = [
    ...parts.map((part, at) => ({
      part,
      kind: kindOf(part),
      label: t("coordinates.part", { kind: kindOf(part), number: at + 1 }),
    })),
    ...addable.map((kind) => ({ part: undefined, kind, label: t("coordinates.newPart", { kind }) })),
  ];
  const textOf = (at: number): string => writeTypedPart(targets[at]?.part);
  const [{ chosen, text, error }, setEntry] = useState<{ chosen: number; text: string; error?: string }>({
    chosen: 0,
    text: textOf(0),
  });
  const { part: replaced, kind = "point" } = targets[chosen] ?? {};

  function apply(): void {
    const typed = readTypedPart(kind, text);
    if (!typed.part) return setEntry({ chosen, text, error: say(typed.problem) });
    const next = replaced
      ? parts.map((part) => (part === replaced ? typed.part : part))
      : withAdded(parts, [typed.part], rules);
    if (Array.isArray(next)) onApply(next);
    else setEntry({ chosen, text, error: say(next) });
  }

  const footer = (
    <>
      <Button onClick={onClose}>{ui("cancel")}</Button>
      <Button variant="primary" onClick={apply}>
        {ui("apply")}
      </Button>
    </>
  );
  // It has no form of its own, because it may open inside a record's.
  return (
    <div className="pointer-events-auto">
      <Dialog title={t("typeCoordinates")} size="sm" onClose={onClose} footer={footer}>
        <div className="flex flex-col gap-3">
          {targets.length > 1 && (
            <Field label={t("coordinates.target")}>
              <Select
                value={chosen}
                options={targets.map(({ label }, at) => ({ value: String(at), label }))}
                onChange={({ target }) =>
                  setEntry({ chosen: Number(target.value), text: textOf(Number(target.value)) })
                }
              />
            </Field>
          )}
          <Field label={t("coordinates.label")} help={t("coordinates.help", { kind })} error={error}>
            <Textarea
              rows={kind === "point" ? 1 : 8}
              value={text}
              spellCheck={false}
              placeholder="42.3501, -93.6204"
              onChange={({ target }) => setEntry({ chosen, text: target.value })}
              onKeyDown={(event) => {
                if (event.key !== "Enter" || (kind !== "point" && !event.ctrlKey && !event.metaKey)) return;
                event.preventDefault();
                event.stopPropagation();
                apply();
              }}
            />
          </Field>
        </div>
      </Dialog>
    </div>
  );
}
