import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { readFilters, writeFilters } from "@/lib/fields/grid-filter";
import { wallClock } from "@/lib/fields/local-time";
import { parseScalar } from "@/lib/fields/parse-scalar";
import { fromTyped, toTyped, UNFINISHED } from "@/lib/fields/typed";
import { cleanFileName } from "@/lib/files/file-name";
import { settleValues } from "@/lib/filters/form-values";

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

test("a date is one that the calendar has, and a moment is the same in every zone", () => {
  const two = (number) => String(number).padStart(2, "0");
  for (const year of [1900, 2000, 2023, 2024]) {
    for (let month = 0; month <= 13; month++) {
      for (const day of [0, 1, 28, 29, 30, 31, 32]) {
        const text = `${year}-${two(month)}-${two(day)}`;
        const exists = new Date(Date.UTC(year, month - 1, day)).toISOString().startsWith(text);
        expect(parseScalar("date", text), text).toBe(exists ? text : undefined);
      }
    }
  }
  const spellings = ["22:30Z", "22:30", "22:30:00+00", "22:30-0000", "23:30+01", "17:00-05:30", "23:15+0045"];
  for (const time of spellings) expect(parseScalar("instant", `2024-02-29T${time}`)).toBe("2024-02-29T22:30:00.000Z");
  expect(parseScalar("instant", "2024-12-31 23:59:59.1234-01")).toBe("2025-01-01T00:59:59.123400Z");
  expect(parseScalar("instant", "2024-12-31T10:00+99")).toBeUndefined();
});

test("a range of times is in order by the clock, however its hours are written", () => {
  const form = { parameters: [{ name: "shift", type: "time", control: "range", default: [] }] };
  const problemsOf = (shift) => Object.keys(settleValues({ locale: "en" }, form, { shift }).problems);
  expect(problemsOf(["8:00", "17:00"])).toEqual([]);
  expect(problemsOf(["17:00", "8:00"])).toEqual(["shift"]);
});

test("a half-typed year leaves the time of day alone", () => {
  vi.stubEnv("TZ", "America/Chicago");
  const typed = ["0002-03-04T14:30:00", "0202-03-04T14:30:00", "2026-07-04T14:30:00"];
  const shown = typed.map((text) => wallClock(new Date(text)));
  const offset = new Date(typed[2]).getTimezoneOffset();
  vi.unstubAllEnvs();
  expect([shown, offset]).toEqual([typed, 300]);
});

test("JSON with a number that has lost digits is refused", () => {
  const problemOf = (typed) => fromTyped({ type: "json" }, typed, "en").problem?.key;
  expect(['{"a": [9007199254740993]}', '{"a": "9007199254740993", "b": 6e23}'].map(problemOf)).toEqual([
    "fields.longNumber",
    undefined,
  ]);
});
