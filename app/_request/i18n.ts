import { cookies, headers } from "next/headers";
import { getRequestConfig } from "next-intl/server";
import { pickLocale } from "@/lib/i18n/message";
import { messagesFor } from "@/lib/i18n/translate";
import { currentActor } from "./actor";
import { requestLanguages } from "./client";

export default getRequestConfig(async () => {
  const locale = (await currentActor())?.locale ?? pickLocale(requestLanguages(await headers()));
  return { locale, messages: messagesFor(locale), timeZone: knownZone((await cookies()).get("timeZone")?.value) };
});

function knownZone(timeZone = "UTC"): string {
  try {
    return new Intl.DateTimeFormat("en", { timeZone }).resolvedOptions().timeZone;
  } catch {
    return "UTC";
  }
}
