import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { dateOrderOf, readCountedMoment, readMoment } from "@/lib/text/dates";
import { decodeText } from "@/lib/text/decode";
import { decimalMarkOf, readNumber } from "@/lib/text/numbers";
import { timeZone } from "@/lib/text/time-zones";

describe("encodings", () => {
  test.each([
    ["utf-8", "name\nZoë 榴 ✅"],
    ["utf-16le", "name\nZoë 榴 ✅"],
    ["utf-16be", "name\nZoë 榴 ✅"],
    ["windows-1252", "name\nCafé “Größe” – 5 €"],
    ["windows-1252", "name\nJosé"],
    ["windows-1252", "name\nÞórður Guðmundsson"],
    ["macintosh", "name\nCafé crème für Zoë"],
    ["cp850", "name\nMüller, Größe, Café"],
    ["windows-1250", "name\nŁukasz Wałęsa, Dvořák, Łódź"],
    ["windows-1251", "name\nЗаявка на ремонт уличного освещения"],
    ["shift_jis", "name\n街灯の修理をお願いします。よろしくお願いいたします"],
  ])("%s without a byte-order mark: %j", (encoding, text) => {
    expect(decodeText(iconv.encode(text, encoding))).toEqual({ text, encoding, guessed: !encoding.startsWith("utf") });
  });

  test.each(["utf-8", "utf-16le", "utf-16be", "utf-32le"])("a mark of %s wins over the stated encoding", (encoding) => {
    expect(decodeText(iconv.encode("Zoë", encoding, { addBOM: true }), "cp1252").text).toBe("Zoë");
  });

  test("UTF-8 with a stray byte is refused by line, not garbled", () => {
    const bytes = Buffer.concat([Buffer.from("Größe\nZoë\nCaf"), Buffer.from([0xe9])]);
    expect(() => decodeText(bytes)).toThrow("Line 3");
  });
});

describe("numbers", () => {
  test.each([
    ["1,234.50", "point", "1234.50"],
    ["1.234,50 €", "comma", "1234.50"],
    ["1\u00a0234,5", "comma", "1234.5"],
    ["1'234.5", "point", "1234.5"],
    ["($12.00)", "point", "-12.00"],
    ["71.06-", "point", "-71.06"],
    ["−７１．０６", "point", "-71.06"],
    ["1.2345E+03", "point", "1234.5"],
    ["7.5e-3", "point", "0.0075"],
    [".5", "point", "0.5"],
    ["12345678901234567890,1234", "comma", "12345678901234567890.1234"],
    ["12,5", "point", undefined],
    ["1,23,4", "point", undefined],
    ["about 5", "point", undefined],
    ["NaN", "point", undefined],
    ["-", "point", undefined],
  ])("%s with a decimal %s is %s", (text, mark, number) => expect(readNumber(text, mark)).toBe(number));

  test("only three digits after one mark are ambiguous", () => {
    const texts = ["1.234", "1,234", "0,234", "1234.567", "1.234.567", "12"];
    expect(texts.map(decimalMarkOf)).toEqual(["either", "either", "comma", "point", "comma", undefined]);
  });
});

describe("dates", () => {
  test.each([
    "2024-03-04",
    "2024/3/4",
    "20240304",
    "04.03.2024",
    "4/3/24",
    "4 Mar 2024",
    "04-MAR-24",
    "Monday, March 4th, 2024",
    "4. März 2024",
    "Mo., 4. Mrz. 2024",
    "Mar-04-24",
    "4.º de marzo de 2024",
    "lundi le 4 mars 2024",
    "4 de marzo de 2024",
    "2024年3月4日",
  ])("%s", (text) => expect(readMoment(text, "dmy")).toEqual({ date: "2024-03-04" }));

  test.each([
    ["01/02/2015 12:25:23 AM", "2015-01-02T05:25:23.000Z"],
    ["7/2/2015 4 pm", "2015-07-02T20:00:00.000Z"],
    ["2015-01-02T12:00:00.123456+0530", "2015-01-02T06:30:00.123456Z"],
    ["2015-01-02 12:00 UTC", "2015-01-02T12:00:00.000Z"],
    ["2015-03-08 02:30", "2015-03-08T07:30:00.000Z"],
    ["2015-11-01 01:30", "2015-11-01T05:30:00.000Z"],
    ["2015-11-01 02:30", "2015-11-01T07:30:00.000Z"],
  ])("%s in New York is %s", (text, instant) => {
    expect(timeZone("America/New_York").toInstant(readMoment(text, "mdy"))).toBe(instant);
  });

  test.each([
    "2023-02-29",
    "31/04/2024",
    "2024-01-01 25:00",
    "2024-01-01 10:00 EST",
    "04.03.2026 08:00-12:00",
    "2026-03-04T18:00:00-24:00",
    "2026-03-04T18:00:00+01:75",
    "March 2024",
    "soon",
    "Denied 7 March 2024",
    "12-14 May",
    "May 12-14",
    "before 4 Mar 2024",
  ])("%s is no date", (text) => expect(readMoment(text, "dmy")).toBeUndefined());

  test("day and month are never guessed", () => {
    expect(readMoment("03/04/2024", undefined)).toBeUndefined();
    const texts = ["03/04/2024", "13/04/2024", "04/13/2024 1:00 PM", "04/04/2024", "2024-03-04"];
    expect(texts.map(dateOrderOf)).toEqual(["either", "dmy", "mdy", undefined, undefined]);
  });

  test("day numbers and Unix times", () => {
    const days = [45355, 1709510400, 1709510400000, -3029443200000, 2024].map((n) => readCountedMoment(n)?.date);
    expect(days).toEqual(["2024-03-04", "2024-03-04", "2024-03-04", "1874-01-01", undefined]);
  });
});
