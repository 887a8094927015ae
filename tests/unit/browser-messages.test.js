import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { browserMessages } from "@/lib/i18n/browser-messages";
import { ROOT } from "@/tests/support/site.js";

const sources = new Map();
const sourceOf = (file) => sources.get(file) ?? sources.set(file, fs.readFileSync(file, "utf8")).get(file);
const SCREEN_FILES = fs
  .readdirSync(path.join(ROOT, "app"), { recursive: true })
  .filter((file) => /(page|layout|error|not-found|forbidden)\.tsx$/.test(file))
  .map((file) => path.join(ROOT, "app", file));

test("every screen is sent the messages that its components ask for", () => {
  const missing = SCREEN_FILES.flatMap((file) => {
    const sent = Object.assign(
      browserMessages("en"),
      ...sectionsAround(file).map((name) => browserMessages("en", name)),
    );
    return namespacesInBrowser(file)
      .filter((namespace) => !sent[namespace])
      .map((namespace) => `${path.relative(ROOT, file)}: ${namespace}`);
  });
  expect(missing).toEqual([]);
  expect(namespacesInBrowser(path.join(ROOT, "app/(portal)/admin/search/page.tsx"))).toContain("tuning");
});

test("an agent's pages carry neither the administrators' messages nor the server's", () => {
  const sent = browserMessages("de");
  expect([sent.tuning, sent.backup, sent.audit.sentences]).toEqual([undefined, undefined, undefined]);
  expect(sent.audit.title).toBeTypeOf("string");
});

/** What the layouts above a file add. */
function sectionsAround(file) {
  const layouts = SCREEN_FILES.filter((other) => other.endsWith("layout.tsx") && file.startsWith(path.dirname(other)));
  return layouts.flatMap((layout) => /<SectionMessages section="(\w+)"/.exec(sourceOf(layout))?.[1] ?? []);
}

/** Follows a file's imports, lazy ones too, and collects from the first "use client" on. */
function namespacesInBrowser(file, inBrowser = false, seen = new Set()) {
  const source = sourceOf(file);
  const isClient = inBrowser || source.startsWith('"use client"');
  if (seen.has(`${isClient} ${file}`)) return [];
  seen.add(`${isClient} ${file}`);
  const own = isClient ? [...source.matchAll(/useTranslations\("(\w+)/g)].map(([, namespace]) => namespace) : [];
  const imported = [
    ...source
      .replace(/^import type [^;]+;/gm, "")
      .matchAll(/(?:from |import\()"(\.[^"]+|@\/(?:app|components)[^"]+)"/g),
  ]
    .map(([, name]) => (name.startsWith("@/") ? path.join(ROOT, name.slice(2)) : path.resolve(file, "..", name)))
    .flatMap((stem) => [`${stem}.tsx`, `${stem}.ts`].find(fs.existsSync) ?? []);
  return [...new Set([...own, ...imported.flatMap((other) => namespacesInBrowser(other, isClient, seen))])];
}
