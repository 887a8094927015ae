import { headers } from "next/headers";
import { unstable_rethrow } from "next/navigation";
import type { z } from "zod";
import type { Actor } from "@/lib/access/actor";
import { AppError, forbidden } from "@/lib/errors/app-error";
import type { ActionResult } from "@/lib/errors/error-body";
import { parseInput } from "@/lib/errors/parse-input";
import { msg } from "@/lib/i18n/message";
import { REQUEST_HEADERS } from "@/lib/settings/request-headers";
import { type Access, actorOfCookie, hasAccess } from "./actor";
import { reportFailure } from "./failure";

/** Signs in, checks access, validates, runs. A refusal comes back as a value, since Next.js hides thrown messages. */
export function serverAction<Input extends z.ZodType, Value>(
  spec: { access: Access; input: Input },
  handler: (actor: Actor, input: z.output<Input>) => Promise<Value>,
): (input: z.input<Input>) => Promise<ActionResult<Value>> {
  return async (input) => {
    const sent = await headers();
    let actor: Actor | undefined;
    try {
      actor = await actorOfCookie(sent);
      if (!actor) throw new AppError("unauthenticated", msg("errors.signedOut"));
      if (!hasAccess(actor, spec.access)) throw forbidden();
      return { ok: true, value: await handler(actor, parseInput(spec.input, input)) };
    } catch (error) {
      unstable_rethrow(error);
      return {
        ok: false,
        error: await reportFailure(error, actor, `POST ${sent.get(REQUEST_HEADERS.path)?.split("?")[0]}`),
      };
    }
  };
}
