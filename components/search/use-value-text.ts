import { useTranslations } from "next-intl";
import { useDateFormat } from "@/components/ui/date-time";

/** Dates and truth values in the user's language. Anything else is its `text`. */
export function useValueText(): (type: string, value: unknown, text: string) => string {
  const t = useTranslations("ui");
  const formatDate = useDateFormat();
  return (type, value, text) => {
    if (text !== String(value)) return text;
    if (typeof value === "boolean") return t(value ? "yes" : "no");
    return ["date", "timestamp", "instant"].includes(type) ? formatDate(text) : text;
  };
}
