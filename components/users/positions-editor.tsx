"use client";

import { X } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { IconButton } from "@/components/ui/button";
import { Combobox } from "@/components/ui/combobox";
import { Input } from "@/components/ui/input";
import type { ListedNode } from "@/lib/directory/tree";
import type { User } from "@/lib/directory/user-shape";
import { nodeOption } from "./node-option";

interface PositionsEditorProps {
  organizations: ListedNode[];
  value: User["organizations"];
  onChange: (value: User["organizations"]) => void;
}

export function PositionsEditor({ organizations, value, onChange }: PositionsEditorProps): ReactNode {
  const t = useTranslations("users");
  const ui = useTranslations("ui");
  return (
    <div className="flex flex-col gap-2">
      {value.map(({ id, name, title }) => (
        <div key={id} className="grid grid-cols-[1fr_1fr_auto] items-center gap-2">
          <span className="wrap-anywhere">{name}</span>
          <Input
            aria-label={t("positionIn", { name })}
            placeholder={t("position")}
            maxLength={200}
            value={title ?? ""}
            onChange={({ target }) =>
              onChange(value.map((held) => (held.id === id ? { ...held, title: target.value } : held)))
            }
          />
          <IconButton
            label={ui("removeItem", { name })}
            onClick={() => onChange(value.filter((held) => held.id !== id))}
          >
            <X />
          </IconButton>
        </div>
      ))}
      <Combobox
        aria-label={t("addPosition")}
        placeholder={t("addPosition")}
        options={organizations.filter(({ id }) => !value.some((held) => held.id === id)).map(nodeOption)}
        value={null}
        onChange={(chosen) => chosen && onChange([...value, { id: chosen.value, name: chosen.label, title: null }])}
      />
    </div>
  );
}
