import { useFormatter } from "next-intl";

/** "340 kB", "12.4 MB". */
export function useBytes(): (bytes: number) => string {
  const format = useFormatter();
  return (bytes) =>
    bytes < 1e6
      ? format.number(Math.ceil(bytes / 1e3), { style: "unit", unit: "kilobyte" })
      : format.number(bytes / 1e6, { style: "unit", unit: "megabyte", maximumFractionDigits: 1 });
}
