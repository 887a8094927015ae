import type { Actor } from "@/lib/access/actor";
import { appendRefusal } from "@/lib/audit/append";
import { describeError, isAppError } from "@/lib/errors/app-error";
import type { ErrorBody } from "@/lib/errors/error-body";

/** What the client is told about a failed route or action. A refusal is audited as `attempt`. */
export async function reportFailure(error: unknown, actor: Actor | undefined, attempt: string): Promise<ErrorBody> {
  if (actor && isAppError(error, "forbidden")) await appendRefusal(actor, attempt);
  return describeError(error, actor?.locale ?? "en");
}
