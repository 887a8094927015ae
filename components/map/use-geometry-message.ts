import { useTranslations } from "next-intl";
import type { Message } from "@/lib/i18n/message";

/** Words for a problem that lib/geometry or a sketch found. */
export function useGeometryMessage(): (message: Message) => string {
  const t = useTranslations("geometry");
  return (message) =>
    typeof message === "string" ? message : t(message.key.replace(/^geometry\./, ""), message.values);
}
