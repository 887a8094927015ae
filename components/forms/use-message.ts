import { useTranslations } from "next-intl";
import type { Message } from "@/lib/i18n/message";

/** Words for a problem that lib/fields found. */
export function useFieldMessage(): (message: Message) => string {
  const t = useTranslations("fields");
  return (message) => (typeof message === "string" ? message : t(message.key.replace(/^fields\./, ""), message.values));
}
