import { unstable_rethrow } from "next/navigation";
import { useTranslations } from "next-intl";
import { useRef, useState } from "react";
import type { ActionResult, ErrorBody } from "@/lib/errors/error-body";
import { errorBodyOf } from "./api";
import { toast } from "./toast";

interface ActionOptions<T> {
  /** Shown as a toast. */
  success?: string | ((value: T) => string);
  onSuccess?: (value: T) => void;
  onError?: (error: ErrorBody) => void;
  /** No toast on failure, because the caller shows `error` itself. */
  quiet?: boolean;
}

export interface Action<Input extends unknown[], T> {
  /** Never throws. A call made while one is under way joins it, so a double click saves once. */
  run: (...input: Input) => Promise<ActionResult<T>>;
  pending: boolean;
  error?: ErrorBody;
  /** The message for each refused field, for Field's `error`. */
  fields: Record<string, string | undefined>;
  reset: () => void;
}

/** Runs a server action, and keeps its pending state and its refusal. */
export function useAction<Input extends unknown[], T>(
  action: (...input: Input) => Promise<ActionResult<T>>,
  { success, onSuccess, onError, quiet }: ActionOptions<T> = {},
): Action<Input, T> {
  const t = useTranslations("ui");
  const [state, setState] = useState<{ pending: boolean; error?: ErrorBody }>({ pending: false });
  const running = useRef<Promise<ActionResult<T>>>(undefined);

  async function perform(input: Input): Promise<ActionResult<T>> {
    setState({ pending: true });
    const result = await action(...input).catch((error: unknown): ActionResult<T> => {
      // A redirect arrives as an error, which is the router's to handle.
      unstable_rethrow(error);
      return { ok: false, error: errorBodyOf(error) };
    });
    setState({ pending: false, error: result.ok ? undefined : result.error });
    if (result.ok) {
      if (success) toast(typeof success === "string" ? success : success(result.value));
      onSuccess?.(result.value);
    } else {
      // Signing in again in another tab keeps what was typed in this one.
      const signIn = { label: t("signInAgain"), onClick: () => window.open("/sign-in") };
      if (result.error.code === "unauthenticated") toast(t("signedOut"), { tone: "danger", action: signIn });
      else if (!quiet) toast(result.error.message, { tone: "danger" });
      onError?.(result.error);
    }
    return result;
  }

  return {
    ...state,
    run: (...input) => (running.current ??= perform(input).finally(() => (running.current = undefined))),
    fields: state.error?.fields ?? {},
    reset: () => setState({ pending: false }),
  };
}

/** The same for a function that calls `api()`. */
export function useApiAction<Input extends unknown[], T>(
  call: (...input: Input) => Promise<T>,
  options?: ActionOptions<T>,
): Action<Input, T> {
  return useAction<Input, T>(async (...input) => ({ ok: true, value: await call(...input) }), options);
}
