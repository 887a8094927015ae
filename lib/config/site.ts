import { z } from "zod";
import { LOCALES } from "@/lib/i18n/message";
import { shippedMessages, syntaxErrorIn } from "@/lib/i18n/translate";
import { defineSection } from "./section";
import { textShape } from "./shapes";

export const siteSection = defineSection(
  "site",
  z.strictObject({
    name: textShape.default("Switchboard").describe("Shown in the navigation and the browser's title."),
    demo: z.boolean().default(false).describe("Labels every page as showing invented data."),
    language: z.string().default("en").describe("The language of records that name none."),
    roles: z.array(z.string()).default([]).describe("The site's own roles, offered beside the built-in ones."),
    ignoreMissingAttributes: z
      .boolean()
      .default(false)
      .describe("Drops a condition whose user attribute is missing. By default it matches no rows."),
  }),
);

/** A site's own wording for any text of the interface, by language and dotted key. */
export const messagesSection = defineSection(
  "messages",
  z.partialRecord(z.enum(LOCALES), z.record(z.string(), textShape)),
  (overrides, report) => {
    const known = Object.keys(shippedMessages("en"));
    for (const [locale, messages] of Object.entries(overrides)) {
      for (const [key, text] of Object.entries(messages)) {
        if (!known.includes(key)) report.at(locale, key).unknown("message", key, known);
        const problem = syntaxErrorIn(text);
        if (problem) report.at(locale, key).error(`This is not a valid ICU message (${problem}).`);
      }
    }
  },
);
