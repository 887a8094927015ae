import { fromSerial } from "./xlsx-cells";

export type DateOrder = "dmy" | "mdy";

/** A day in ISO form, with the time and the offset from UTC if they were written. */
export interface Moment {
  date: string;
  time?: string;
  offset?: string;
}

const TIME = String.raw`(\d{1,2})(?::(\d\d)(?::(\d\d)([.,]\d{1,9})?)?|(?= ?[ap]\.? ?m))(?: ?([ap])\.? ?m\.?)?(?: uhr| h)?`;
const TIME_ALONE = new RegExp(`^${TIME}$`, "i");
const TIME_AT_END = new RegExp(
  String.raw`(?:t|,? (?:at |um |- )?)(${TIME}) ?(?<zone>z|(?:utc|gmt)?[+-]\d\d(?::?\d\d)?|utc|gmt)?$`,
  "i",
);
const YEAR_FIRST = /^(\d{4})[-/.年] ?(\d{1,2})[-/.月] ?(\d{1,2})[.日]?$|^((?:19|20)\d\d)(\d\d)(\d\d)$/;
const YEAR_LAST = /^(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d\d)$/;
const DAY_AND_MONTH = /^\s*(\d{1,2})[-/.] ?(\d{1,2})[-/.] ?\d\d/;
const COMPACT = /^((?:19|20)\d{6})(\d\d)(\d\d)(\d\d)?$/;
/** The end of `08:00-12:00` is no offset from UTC. */
const TIME_RANGE = /\s\d\d?:\d\d-\d\d:\d\d$/;
const LARGEST_OFFSET_HOURS = 14;
const LAST_SHORT_YEAR = 49;

/** Such as `12-14 May` and `May 12-14`. */
const DAY_RANGE = /^\W*\d\d?\W+\d\d?\W+\p{L}|\p{L}\.? \d\d? ?[-–] ?\d\d?$/u;
const LOCALES = ["en", "de", "es", "fr"];
const FILLERS = "st nd rd th of the on de del el o ro ero le er am den".split(" ");

const WEEKDAYS = LOCALES.flatMap((locale) => {
  const format = new Intl.DateTimeFormat(locale, { weekday: "long", timeZone: "UTC" });
  return Array.from({ length: 7 }, (_, index) => fold(format.format(Date.UTC(2000, 0, index))));
});

const MONTH_NAMES = LOCALES.flatMap((locale) => {
  const format = new Intl.DateTimeFormat(locale, { month: "long", timeZone: "UTC" });
  return Array.from({ length: 12 }, (_, index) => ({
    name: fold(format.format(Date.UTC(2000, index))),
    month: index + 1,
  }));
});

/** Reads a date in any common spelling. `order` is consulted only for forms such as 03/04/2024. */
export function readMoment(written: string, order: DateOrder | undefined): Moment | undefined {
  const { day, clock, zone } = splitTime(written);
  const date = readDay(day, order);
  if (!date) return undefined;
  if (clock === undefined) return { date };
  const time = readTime(clock);
  const offset = zone && readOffset(zone);
  const [hours = 0, minutes = 0] = offset?.split(":").map(Number) ?? [];
  if (offset && (TIME_RANGE.test(tidy(written)) || Math.abs(hours) > LARGEST_OFFSET_HOURS || minutes > 59))
    return undefined;
  return time ? { date, time, offset } : undefined;
}

/** Reads 202403151230, with or without seconds. */
export function readCompactMoment(digits: string): Moment | undefined {
  const [, day, hours, minutes, seconds] = COMPACT.exec(digits) ?? [];
  return day ? readMoment(`${day} ${hours}:${minutes}:${seconds ?? "00"}`, undefined) : undefined;
}

/** Whether digits can only be milliseconds since 1970. Near 1970 and in 1976, those look like other things. */
export function showsMilliseconds(text: string): boolean {
  return /^-?[1-9]\d{10,12}$/.test(text) && !readCompactMoment(text);
}

export function readMilliseconds(count: number): Moment | undefined {
  return readMoment(new Date(count).toISOString(), undefined);
}

/** Reads a spreadsheet's day number, or seconds or milliseconds since 1970. Their ranges do not overlap. */
export function readCountedMoment(count: number): Moment | undefined {
  const size = Math.abs(count);
  if (count >= 10_000 && count < 100_000) return readMoment(fromSerial(count) ?? "", undefined);
  if (size < 1e8 || size >= 1e13) return undefined;
  return readMilliseconds(size < 1e10 ? count * 1000 : count);
}

/** Which order a date shows: `either` for 03/04/2024, and nothing when it makes no difference. */
export function dateOrderOf(written: string): DateOrder | "either" | undefined {
  const [, first = 0, second = 0] = DAY_AND_MONTH.exec(written.normalize("NFKC"))?.map(Number) ?? [];
  const [low, high] = [Math.min(first, second), Math.max(first, second)];
  if (low === high || low < 1 || low > 12 || high > 31) return undefined;
  return high <= 12 ? "either" : first > second ? "dmy" : "mdy";
}

export function readTime(written: string): string | undefined {
  const [, hours, minutes = "00", seconds = "00", fraction = "", half] = TIME_ALONE.exec(tidy(written)) ?? [];
  if (!hours || Number(hours) > (half ? 12 : 23) || Number(minutes) > 59 || Number(seconds) > 59) return undefined;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hours);
  return `${pad(hour)}:${minutes}:${seconds}${fraction.replace(",", ".")}`;
}

function splitTime(written: string): { day: string; clock?: string; zone?: string } {
  const text = tidy(written);
  const match = text.length < 80 ? TIME_AT_END.exec(text) : null;
  return match ? { day: text.slice(0, match.index), clock: match[1], zone: match.groups?.zone } : { day: text };
}

function readDay(text: string, order: DateOrder | undefined): string | undefined {
  const [year, month, day] = YEAR_FIRST.exec(text)?.slice(1).filter(Boolean) ?? [];
  if (year) return calendarDay(year, Number(month), Number(day));
  const [, first, , second, lastYear] = YEAR_LAST.exec(text) ?? [];
  if (!lastYear) return readNamedMonth(text);
  const [one, other] = [Number(first), Number(second)];
  if (!order && one !== other) return undefined;
  return order === "dmy" ? calendarDay(lastYear, other, one) : calendarDay(lastYear, one, other);
}

function readNamedMonth(text: string): string | undefined {
  if (text.length > 60 || DAY_RANGE.test(text)) return undefined;
  const words: string[] = fold(text).match(/\p{L}+/gu) ?? [];
  // The last one, since a weekday such as "mar." may come first.
  const month = words.map(monthNumber).findLast(Boolean);
  // Any other word says something that a date would lose.
  const isDateWord = (word: string): boolean =>
    FILLERS.includes(word) || monthNumber(word) !== undefined || WEEKDAYS.some((name) => name.startsWith(word));
  if (!words.every(isDateWord)) return undefined;
  const numbers = text.match(/\d+/g) ?? [];
  const [day, year] = numbers[0]?.length === 4 ? numbers.toReversed() : numbers;
  if (!month || !day || !year || numbers.length !== 2 || ![2, 4].includes(year.length)) return undefined;
  return calendarDay(year, month, Number(day));
}

function monthNumber(word: string): number | undefined {
  if (word.length < 3) return undefined;
  const months = new Set(MONTH_NAMES.filter(({ name }) => name.startsWith(word)).map(({ month }) => month));
  return word === "mrz" ? 3 : months.size === 1 ? [...months][0] : undefined;
}

function calendarDay(year: string, month: number, day: number): string | undefined {
  const century = year.length === 4 ? "" : Number(year) <= LAST_SHORT_YEAR ? "20" : "19";
  const date = `${century}${year}-${pad(month)}-${pad(day)}`;
  return new Date(date).getUTCDate() === day ? date : undefined;
}

function readOffset(zone: string): string {
  const [, hours = "+00", minutes = "00"] = /([+-]\d\d):?(\d\d)?/.exec(zone) ?? [];
  return `${hours}:${minutes}`;
}

function tidy(text: string): string {
  return text.normalize("NFKC").replace(/\s+/g, " ").trim();
}

function fold(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

function pad(number: number): string {
  return String(number).padStart(2, "0");
}
