import type { Actor } from "@/lib/access/actor";
import { describeError } from "@/lib/errors/app-error";
import type { ErrorBody } from "@/lib/errors/error-body";

/** What the client is told about a failed route or action. `attempt` says what was tried. */
export async function reportFailure(error: unknown, actor: Actor | undefined, _attempt: string): Promise<ErrorBody> {
  return describeError(error, actor?.locale ?? "en");
}
