import { CloudOff } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { RelativeTime } from "@/components/ui/date-time";
import type { OfferedCategory } from "@/lib/search/types";
import { useDeviceState } from "./use-device";

/** Says that results come from the device, how old they are, and what they may lack. */
export function DataAge({ categories }: { categories: OfferedCategory[] }): ReactNode {
  const t = useTranslations("offline");
  const { copies, profile } = useDeviceState();
  const used = copies.filter((copy) => categories.some(({ index }) => index === copy.index));
  const lacking = categories.filter(({ index }) => !used.some((copy) => copy.index === index && copy.whole));
  const oldest = Math.min(...used.map(({ checkedAt }) => checkedAt));
  return (
    <p role="status" className="flex shrink-0 gap-2 border-b bg-warning-soft px-3 py-2 text-xs @3xl/center:px-4">
      <CloudOff className="text-warning" />
      <span>
        {used.length === 0 ? t("age.nothing") : t.rich("age.checked", { time: () => <RelativeTime value={oldest} /> })}{" "}
        {used.length > 0 &&
          lacking.length > 0 &&
          t("age.partial", { names: lacking.map(({ label }) => label).join(", ") })}{" "}
        {categories.some(({ index }) => profile?.narrowed.includes(index)) && t("age.unfiltered")}
      </span>
    </p>
  );
}
