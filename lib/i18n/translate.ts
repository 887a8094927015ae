import fs from "node:fs";
import path from "node:path";
import { createTranslator } from "use-intl/core";
import { singleton } from "@/lib/process/singleton";
import { productPath } from "@/lib/settings/settings";
import type { Locale, Message, MessageValues } from "./message";

export interface MessageTree {
  [key: string]: string | MessageTree;
}

/** A site's own wording, by language and dotted key. */
export type MessageOverrides = Partial<Record<Locale, Record<string, string>>>;

interface Language {
  messages: MessageTree;
  format: (key: string, values?: MessageValues) => string;
}

const state = singleton("messages", () => ({
  overrides: {} as MessageOverrides,
  languages: new Map<Locale, Language>(),
}));

export function translate(message: Message, locale: Locale): string {
  return typeof message === "string" ? message : language(locale).format(message.key, message.values);
}

/** Every message of a language by namespace, with the site's overrides, and English where one is missing. */
export function messagesFor(locale: Locale): MessageTree {
  return language(locale).messages;
}

export function setMessageOverrides(overrides: MessageOverrides): void {
  state.overrides = overrides;
  state.languages.clear();
}

/** The messages that ship for a language, by dotted key. */
export function shippedMessages(locale: Locale): Record<string, string> {
  const folder = productPath("config", "messages", locale);
  const files = fs.existsSync(folder) ? fs.readdirSync(folder) : [];
  return Object.fromEntries(
    files.flatMap((file) => {
      const text = fs.readFileSync(path.join(/* turbopackIgnore: true */ folder, file), "utf8");
      return flatten(JSON.parse(text) as MessageTree, path.basename(file, ".json"));
    }),
  );
}

function language(locale: Locale): Language {
  let found = state.languages.get(locale);
  if (!found) {
    const messages = nest({ ...shippedMessages("en"), ...shippedMessages(locale), ...state.overrides[locale] });
    found = { messages, format: createTranslator({ locale, messages }) as Language["format"] };
    state.languages.set(locale, found);
  }
  return found;
}

function flatten(tree: MessageTree, prefix: string): [string, string][] {
  return Object.entries(tree).flatMap(([key, value]): [string, string][] =>
    typeof value === "string" ? [[`${prefix}.${key}`, value]] : flatten(value, `${prefix}.${key}`),
  );
}

function nest(flat: Record<string, string>): MessageTree {
  const root: MessageTree = {};
  for (const [key, text] of Object.entries(flat)) {
    const parts = key.split(".");
    const branch = parts.slice(0, -1).reduce((tree, part) => (tree[part] ??= {}) as MessageTree, root);
    branch[parts.at(-1) ?? key] = text;
  }
  return root;
}
