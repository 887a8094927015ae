"use client";

import { Phone } from "lucide-react";
import { useTranslations } from "next-intl";
import Form from "next/form";
import { type ReactNode, useRef } from "react";
import { Input } from "@/components/ui/input";
import { Kbd } from "@/components/ui/kbd";
import { useShortcut } from "@/components/ui/use-shortcut";

export function PhoneForm(): ReactNode {
  const [t, forms] = [useTranslations("records"), useTranslations("forms")];
  const input = useRef<HTMLInputElement>(null);
  useShortcut("p", t("callers.find"), () => input.current?.focus(), { group: forms("shortcuts") });
  return (
    <Form action="/contacts" prefetch={false} className="relative flex w-60 @max-md:w-44 items-center">
      <Input
        ref={input}
        name="phone"
        type="tel"
        required
        autoComplete="off"
        icon={<Phone />}
        aria-label={t("callers.find")}
        placeholder={t("callers.number")}
        className="flex-1"
      />
      <span aria-hidden className="pointer-events-none absolute right-1.5 flex pointer-coarse:hidden">
        <Kbd keys="p" />
      </span>
    </Form>
  );
}
