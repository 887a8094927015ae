import fc from "fast-check";
import { expect, test } from "vitest";
import { readFilters, writeFilters } from "@/lib/fields/grid-filter";
import { fromTyped, toTyped, UNFINISHED } from "@/lib/fields/typed";
import { cleanFileName } from "@/lib/files/file-name";

const amount = { type: "decimal", control: "number" };

test.each([
  ["en", "1,234.5", "1234.5"],
  ["en", "12,5", "12.5"],
  ["en", "0,125", "0.125"],
  ["de", "1.234,5", "1234.5"],
  ["de", "1,234", "1.234"],
  ["de", "12.5", "12.5"],
  ["es", "− 1 000", "-1000"],
  ["en", "1,2,3", undefined],
])("in %s, %j is read as %j", (locale, typed, value) => {
  expect(fromTyped(amount, typed, locale).value).toBe(value);
});

test("a number survives the trip through a form in every language", () => {
  const digits = fc.stringMatching(/^-?[1-9]\d{0,20}(\.\d{0,8}[1-9])?$/);
  const survives = (value, locale) => fromTyped(amount, toTyped(amount, value, locale), locale).value === value;
  fc.assert(fc.property(digits, fc.constantFrom("en", "de", "es"), survives), { seed: 1 });
});

test("a half-typed date and broken JSON are refused rather than saved as empty", () => {
  expect(fromTyped({ type: "date", control: "date" }, UNFINISHED, "en").problem.key).toBe("fields.unfinished");
  expect(fromTyped({ type: "json", control: "textarea" }, "{a:", "en").problem.key).toBe("fields.type.json");
});

test("any filter survives the trip through an address", () => {
  const text = fc.string({ minLength: 1, unit: fc.constantFrom(..."%25:,;3Aé ") });
  const filters = fc.array(fc.record({ field: text, operator: fc.constant("in"), values: fc.array(text) }));
  fc.assert(
    fc.property(filters, (given) => void expect(readFilters(writeFilters(given))).toEqual(given)),
    { seed: 1 },
  );
});

test("a file's name loses its folders and its invisible marks", () => {
  expect(["a/b\\c.txt", "photo\u202Egpj.exe", "line\r\nbreak", "folder/"].map(cleanFileName)).toEqual([
    "c.txt",
    "photogpj.exe",
    "linebreak",
    "file",
  ]);
});
