"use client";

import { Magnet, Settings2 } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { IconButton } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { Field } from "@/components/ui/field";
import { Popover } from "@/components/ui/popover";
import { Select } from "@/components/ui/select";
import type { LayerDescription } from "@/lib/geo/description";
import type { Snapping } from "./canvas/snapping";
import { useStore } from "./use-store";

const TOLERANCES = [4, 8, 12, 20, 30];

export function SnapControls({ snapping, layers }: { snapping: Snapping; layers: LayerDescription[] }): ReactNode {
  const t = useTranslations("map");
  const { on, tolerance, layers: chosen, busy } = useStore(snapping.state);
  const tolerances = [...new Set([...TOLERANCES, tolerance])].sort((a, b) => a - b);
  const toggle = (name: string): string[] =>
    chosen.includes(name) ? chosen.filter((each) => each !== name) : [...chosen, name];
  const trigger = (
    <IconButton label={t("snap.settings")}>
      <Settings2 />
    </IconButton>
  );
  return (
    <>
      <IconButton
        label={t("snap.toggle")}
        aria-pressed={on}
        aria-busy={busy}
        onClick={() => snapping.change({ on: !on })}
      >
        <Magnet />
      </IconButton>
      <Popover trigger={trigger} label={t("snap.settings")} align="end">
        <div className="flex flex-col gap-3">
          <Field label={t("snap.layers")} help={t("snap.help")} group>
            {layers
              .filter(({ name, listed }) => listed || chosen.includes(name))
              .toReversed()
              .map(({ name, label }) => (
                <Checkbox
                  key={name}
                  label={label}
                  checked={chosen.includes(name)}
                  onChange={() => snapping.change({ on: true, layers: toggle(name) })}
                />
              ))}
          </Field>
          <Field label={t("snap.tolerance")}>
            <Select
              value={tolerance}
              options={tolerances.map((pixels) => ({
                value: String(pixels),
                label: t("snap.pixels", { count: pixels }),
              }))}
              onChange={({ target }) => snapping.change({ tolerance: Number(target.value) })}
            />
          </Field>
        </div>
      </Popover>
    </>
  );
}
