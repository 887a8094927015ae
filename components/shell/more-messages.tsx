"use client";

import { NextIntlClientProvider, useLocale, useMessages } from "next-intl";
import { type ReactNode, useMemo } from "react";
import type { MessageTree } from "@/lib/i18n/translate";

/** A provider by itself would replace the messages around it. This one adds to them. */
export function MoreMessages({ added, children }: { added: MessageTree; children: ReactNode }): ReactNode {
  const around = useMessages();
  const messages = useMemo(() => ({ ...around, ...added }), [around, added]);
  return (
    <NextIntlClientProvider locale={useLocale()} messages={messages}>
      {children}
    </NextIntlClientProvider>
  );
}
