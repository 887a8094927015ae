import type { FieldType, Scalar } from "./field";

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i;
const DATE = /^(?!0000)(\d{4})-(\d{2})-(\d{2})$/;
const MONTH_DAYS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const UTC = /^(Z|[+-]00(:?00)?)$/i;
const TIME = /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.(\d{1,9}))?)?$/;
const DATE_TIME = /^(\d{4}-\d{2}-\d{2})(?:[T ]([\d:.]+) ?(Z|[+-]\d{2}(?::?\d{2})?)?)?$/i;
/** As JavaScript and PostgreSQL write an instant, which is nearly all that are read. */
const PLAIN_UTC = /^(.{10})T((?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d)(?:\.(\d{1,3}))?(?:Z|\+00:00)$/;
const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;
const TRUTHS = new Map([
  ...["true", "t", "yes", "y", "on", "1"].map((word) => [word, true] as const),
  ...["false", "f", "no", "n", "off", "0"].map((word) => [word, false] as const),
]);

const PARSERS: Record<FieldType, (text: string) => Scalar | undefined> = {
  text: (text) => text,
  json: (text) => text,
  integer: (text) => wholeNumber(text, 31n, Number),
  bigint: (text) => wholeNumber(text, 63n, String),
  decimal,
  float: (text) => (DECIMAL.test(text) && Number.isFinite(Number(text)) ? Number(text) : undefined),
  boolean: (text) => TRUTHS.get(text.toLowerCase()),
  date,
  time,
  timestamp: (text) => {
    const parts = dateTime(text);
    return parts && !parts.zone ? parts.local : undefined;
  },
  instant,
  uuid: (text) => (UUID.test(text) ? text.toLowerCase() : undefined),
};

/** Reads a value of a type and gives its one spelling, so that equal values compare equal. Unreadable is undefined. */
export function parseScalar(type: FieldType, input: Scalar): Scalar | undefined {
  // Such a number has lost digits already.
  if (type === "bigint" && typeof input === "number" && !Number.isSafeInteger(input)) return undefined;
  return PARSERS[type](type === "text" ? String(input) : String(input).trim());
}

function decimal(text: string): string | undefined {
  const [matched, sign, whole = "", fraction = "", exponent = "0"] = DECIMAL.exec(text) ?? [];
  if (matched === undefined) return undefined;
  const point = whole.length + Number(exponent);
  const digits = "0".repeat(Math.max(0, -point)) + (whole + fraction).padEnd(point, "0");
  const before = digits.slice(0, Math.max(0, point)).replace(/^0+/, "") || "0";
  const after = withoutTrailingZeros(digits.slice(Math.max(0, point)));
  const size = after ? `${before}.${after}` : before;
  return sign === "-" && size !== "0" ? `-${size}` : size;
}

function withoutTrailingZeros(digits: string): string {
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return digits.slice(0, end);
}

function wholeNumber<T>(text: string, bits: bigint, convert: (value: bigint) => T): T | undefined {
  const digits = decimal(text);
  if (digits === undefined || digits.includes(".") || digits.length > 20) return undefined;
  const value = BigInt(digits);
  return value >= -(1n << bits) && value < 1n << bits ? convert(value) : undefined;
}

function date(text: string): string | undefined {
  const parts = DATE.exec(text);
  if (!parts) return undefined;
  const [year, month, day] = [Number(parts[1]), Number(parts[2]), Number(parts[3])];
  const isLeapDay = month === 2 && day === 29 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return isLeapDay || (day >= 1 && day <= (MONTH_DAYS[month - 1] ?? 0)) ? text : undefined;
}

function time(text: string): string | undefined {
  const [, hour, minute, second = "00", fraction = ""] = TIME.exec(text) ?? [];
  const micro = withoutTrailingZeros(fraction.slice(0, 6));
  return hour && `${hour.padStart(2, "0")}:${minute}:${second}${micro ? `.${micro}` : ""}`;
}

function dateTime(text: string): { local: string; zone?: string } | undefined {
  const [, day = "", clock = "00:00", zone] = DATE_TIME.exec(text) ?? [];
  const timeOfDay = date(day) && time(clock);
  return timeOfDay ? { local: `${day}T${timeOfDay}`, zone } : undefined;
}

/** A time without a zone is taken as UTC. Microseconds are kept, which a JavaScript date would drop. */
function instant(text: string): string | undefined {
  const [, day, clock, millis = ""] = PLAIN_UTC.exec(text) ?? [];
  if (day) return date(day) && `${day}T${clock}.${millis.padEnd(3, "0")}Z`;
  const parts = dateTime(text);
  if (!parts) return undefined;
  const { local, zone = "Z" } = parts;
  const [seconds, fraction] = [local.slice(0, 19), local.slice(20)];
  const utc = UTC.test(zone) ? seconds : inUtc(seconds, zone);
  return utc && `${utc}.${fraction.padEnd(fraction.length > 3 ? 6 : 3, "0")}Z`;
}

function inUtc(local: string, offset: string): string | undefined {
  const moment = new Date(`${local}${offset.slice(0, 3)}:${offset.length > 3 ? offset.slice(-2) : "00"}`);
  return Number.isNaN(moment.getTime()) ? undefined : moment.toISOString().slice(0, -5);
}
