import { z } from "zod";
import { readJson } from "@/app/_request/body";
import { requestAddress, requestLanguages } from "@/app/_request/client";
import { holderOfLink, redeemPasswordLink } from "@/lib/directory/user-passwords";
import { describeError } from "@/lib/errors/app-error";
import { ERROR_STATUS } from "@/lib/errors/error-body";
import { parseInput } from "@/lib/errors/parse-input";
import { pickLocale } from "@/lib/i18n/message";

const bodyShape = z.object({ token: z.string(), password: z.string().optional() });

/** Tells whose link it is and, given a password, sets it. The link's token stands in for a sign-in. */
export async function POST(request: Request): Promise<Response> {
  const address = requestAddress(request.headers);
  try {
    const { token, password } = parseInput(bodyShape, await readJson(request));
    const { name } = await holderOfLink(token, address);
    if (password !== undefined) await redeemPasswordLink(token, password, address);
    return Response.json({ name });
  } catch (error) {
    const body = describeError(error, pickLocale(requestLanguages(request.headers)));
    return Response.json({ error: body }, { status: ERROR_STATUS[body.code] });
  }
}
