"use client";

import { Eye, EyeOff } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ComponentProps, type ReactNode, useState } from "react";
import { Input } from "@/components/ui/input";

/** A password box whose text can be shown, which serves better than typing it twice. */
export function PasswordInput(props: ComponentProps<typeof Input>): ReactNode {
  const t = useTranslations("auth");
  const [shown, setShown] = useState(false);
  return (
    <span className="relative flex items-center">
      <Input
        {...props}
        type={shown ? "text" : "password"}
        autoCapitalize="none"
        spellCheck={false}
        className="h-9 pr-9"
      />
      <button
        type="button"
        aria-label={t("reveal")}
        title={t("reveal")}
        aria-pressed={shown}
        onClick={() => setShown(!shown)}
        className="absolute right-1 flex size-7 items-center justify-center rounded-sm text-muted hover:text-ink"
      >
        {shown ? <EyeOff /> : <Eye />}
      </button>
    </span>
  );
}
