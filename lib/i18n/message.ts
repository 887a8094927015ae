export const LOCALES = ["en", "de", "es"] as const;
export type Locale = (typeof LOCALES)[number];

export type MessageValues = Record<string, string | number>;

/** Text for a person: a key of config/messages with its values, or words that are already final. */
export type Message = string | { key: string; values?: MessageValues };

export function msg(key: string, values?: MessageValues): Message {
  return { key, values };
}

/** The first supported language among tags such as `de-AT`, else English. */
export function pickLocale(tags: readonly (string | null | undefined)[]): Locale {
  const languages = tags.map((tag) => tag?.trim().slice(0, 2).toLowerCase());
  return languages.find((language): language is Locale => LOCALES.includes(language as Locale)) ?? "en";
}
