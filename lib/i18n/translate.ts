import fs from "node:fs";
import path from "node:path";
import compile from "@eloqnt/icu-minify/compile";
import format from "@eloqnt/icu-minify/format";
import { singleton } from "@/lib/process/singleton";
import { productPath } from "@/lib/settings/settings";
import type { Locale, Message } from "./message";

type Compiled = ReturnType<typeof compile>;

export interface MessageTree<Leaf = Compiled> {
  [key: string]: Leaf | MessageTree<Leaf>;
}

/** A site's own wording, by language and dotted key. */
export type MessageOverrides = Partial<Record<Locale, Record<string, string>>>;

interface Language {
  messages: MessageTree;
  byKey: Map<string, Compiled>;
}

const FORMATTERS = {
  getDateTimeFormat: reused(Intl.DateTimeFormat),
  getNumberFormat: reused(Intl.NumberFormat),
  getPluralRules: reused(Intl.PluralRules),
};

const state = singleton("messages", () => ({
  overrides: {} as MessageOverrides,
  languages: new Map<Locale, Language>(),
}));

export function translate(message: Message, locale: Locale): string {
  if (typeof message === "string") return message;
  try {
    const compiled = language(locale).byKey.get(message.key) ?? message.key;
    return String(format(compiled, locale, message.values, { formatters: FORMATTERS }));
  } catch {
    // A site's wording may ask for a value that the message does not have.
    return message.key;
  }
}

/**
 * Every message of a language by namespace, with the site's overrides, and English where one is missing. They are
 * parsed here, so that no page has to load a parser.
 */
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
      return flatten(JSON.parse(text) as MessageTree<string>, path.basename(file, ".json"));
    }),
  );
}

export function syntaxErrorIn(text: string): string | undefined {
  try {
    compile(text);
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}

function language(locale: Locale): Language {
  let found = state.languages.get(locale);
  if (!found) {
    const texts = { ...shippedMessages("en"), ...shippedMessages(locale), ...state.overrides[locale] };
    // Cloned, because the parser makes objects without a prototype, which React does not send to the browser.
    const byKey = new Map(
      Object.entries(texts).map(([key, text]) => [key, syntaxErrorIn(text) ? text : structuredClone(compile(text))]),
    );
    found = { messages: nest(byKey), byKey };
    state.languages.set(locale, found);
  }
  return found;
}

function flatten(tree: MessageTree<string>, prefix: string): [string, string][] {
  return Object.entries(tree).flatMap(([key, value]): [string, string][] =>
    typeof value === "string" ? [[`${prefix}.${key}`, value]] : flatten(value, `${prefix}.${key}`),
  );
}

function nest(flat: Map<string, Compiled>): MessageTree {
  const root: MessageTree = {};
  for (const [key, text] of flat) {
    const parts = key.split(".");
    const branch = parts.slice(0, -1).reduce((tree, part) => (tree[part] ??= {}) as MessageTree, root);
    branch[parts.at(-1) ?? key] = text;
  }
  return root;
}

/** Making a formatter takes far longer than using one. Messages ask for only a few kinds. */
function reused<Options extends unknown[], Formatter>(
  Kind: new (...options: Options) => Formatter,
): (...options: Options) => Formatter {
  const made = new Map<string, Formatter>();
  return (...options) => {
    const key = JSON.stringify(options);
    if (!made.has(key)) made.set(key, new Kind(...options));
    return made.get(key) as Formatter;
  };
}
