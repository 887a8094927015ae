import type { Locale } from "./message";
import { messagesFor, type MessageTree } from "./translate";

/** The namespaces that only the pages under one address need. */
const SECTIONS = {
  account: ["users"],
  admin: ["access", "bundles", "catalogs", "tuning", "users"],
  catalog: ["catalogs"],
  import: ["import"],
};

export type Section = keyof typeof SECTIONS;

/** What the server words itself, and sends as finished text. */
const SERVER_ONLY = [
  ...["backup", "directory", "extraction", "indexing", "jobs", "outage", "searching", "text", "transfer", "writes"],
  ...["actions", "brief", "codes", "errors", "problems", "properties", "sentences", "subjects"].map(
    (part) => `audit.${part}`,
  ),
];

/** The messages that travel with every page, or those that a section adds to them. */
export function browserMessages(locale: Locale, section?: Section): MessageTree {
  const messages = messagesFor(locale);
  if (section) return Object.fromEntries(Object.entries(messages).filter(([name]) => SECTIONS[section].includes(name)));
  return without(messages, [...SERVER_ONLY, ...Object.values(SECTIONS).flat()]);
}

function without(tree: MessageTree, keys: string[]): MessageTree {
  const kept = Object.entries(tree).filter(([name]) => !keys.includes(name));
  return Object.fromEntries(
    kept.map(([name, branch]) => {
      const inner = keys.filter((key) => key.startsWith(`${name}.`)).map((key) => key.slice(name.length + 1));
      return [name, inner.length > 0 ? without(branch as MessageTree, inner) : branch];
    }),
  );
}
