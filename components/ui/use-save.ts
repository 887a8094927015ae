import { useRouter } from "next/navigation";
import { refreshPage } from "./refresh";
import { type Action, useApiAction } from "./use-action";
import type { ErrorBody } from "@/lib/errors/error-body";

interface SaveOptions<T> {
  success?: string | ((value: T) => string);
  /** Return an address to go there. Otherwise the page is read again. */
  onSaved?: (value: T) => string | undefined;
  onClose?: () => void;
}

/** Saves from a dialog, which shows a refusal itself and closes on success. */
export function useSave<T>(call: () => Promise<T>, { success, onSaved, onClose }: SaveOptions<T>): Action<[], T> {
  const router = useRouter();
  return useApiAction(call, {
    success,
    quiet: true,
    onSuccess(value) {
      const address = onSaved?.(value);
      onClose?.();
      if (address && address !== location.search) router.push(address, { scroll: false });
      else refreshPage();
    },
  });
}

/** A refusal in one line, without the fields that show their own message. */
export function refusalText(error: ErrorBody | undefined, shownFields: readonly string[] = []): string | undefined {
  const reasons = Object.entries(error?.fields ?? {});
  if (reasons.length === 0) return error?.message;
  return reasons.flatMap(([name, why]) => (shownFields.includes(name) ? [] : why)).join(" ") || undefined;
}
