import fs from "node:fs";
import path from "node:path";
import { parse, TYPE } from "@formatjs/icu-messageformat-parser";
import { describe, expect, test } from "vitest";
import { LOCALES } from "@/lib/i18n/message";
import { shippedMessages } from "@/lib/i18n/translate";
import { ROOT } from "@/tests/support/site.js";

const english = shippedMessages("en");

describe.each(LOCALES.filter((locale) => locale !== "en"))("%s", (locale) => {
  const messages = shippedMessages(locale);

  test("has exactly the English keys", () => {
    expect(Object.keys(english).filter((key) => !messages[key])).toEqual([]);
    expect(Object.keys(messages).filter((key) => !english[key])).toEqual([]);
  });

  test("uses the same arguments, tags and choices", () => {
    const differing = Object.keys(english).filter(
      (key) => messages[key] && signatureOf(messages[key]) !== signatureOf(english[key]),
    );
    expect(differing).toEqual([]);
  });
});

test("every key that the source spells out exists", () => {
  const used = ["app", "components", "lib"].flatMap((folder) =>
    fs
      .readdirSync(path.join(ROOT, folder), { recursive: true })
      .filter((file) => /\.tsx?$/.test(file))
      .flatMap((file) => keysIn(fs.readFileSync(path.join(ROOT, folder, file), "utf8"))),
  );
  expect(used.length).toBeGreaterThan(500);
  expect(used.filter((candidates) => !candidates.some((key) => english[key]))).toEqual([]);
});

function signatureOf(message) {
  return [...new Set(partsOf(parse(message)))].sort().join();
}

/** Plural forms differ between languages, so only the choices of a `select` count. */
function partsOf(elements) {
  return elements.flatMap(({ type, value, options = {}, children = [] }) => {
    if (type === TYPE.literal || type === TYPE.pound) return [];
    const choices = type === TYPE.select ? Object.keys(options).map((choice) => `${value}=${choice}`) : [];
    const nested = [...children, ...Object.values(options).flatMap((option) => option.value)];
    return [type === TYPE.tag ? `<${value}>` : value, ...choices, ...partsOf(nested)];
  });
}

/** For each literal key in a file, its full names: several when the file binds one variable to several namespaces. */
function keysIn(source) {
  const bindings = [...source.matchAll(/const (\w+) = (?:await )?(?:use|get)Translations\("([\w.]+)"\);/g)];
  // A page that awaits several things at once names its translator `t`.
  for (const [, namespace] of source.matchAll(/[[ ]getTranslations\("([\w.]+)"\)[,\]]/g))
    bindings.push(["", "t", namespace]);
  const calls = [...source.matchAll(/(?<![\w.])(\w+)(?:\.rich)?\(\s*"([\w.-]+)"/g)];
  return calls.flatMap(([, callee, key]) => {
    if (callee === "msg") return [[key]];
    const names = bindings
      .filter(([, variable]) => variable === callee)
      .map(([, , namespace]) => `${namespace}.${key}`);
    return names.length > 0 ? [names] : [];
  });
}
