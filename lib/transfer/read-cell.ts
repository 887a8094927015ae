import { type Message, msg } from "@/lib/i18n/message";
import {
  type Moment,
  readCompactMoment,
  readCountedMoment,
  readMilliseconds,
  readMoment,
  readTime,
} from "@/lib/text/dates";
import { readNumber } from "@/lib/text/numbers";
import { type Cell, cellText, isBlank } from "@/lib/text/table";
import type { TimeZone } from "@/lib/text/time-zones";
import type { Conventions } from "./survey";
import { plainName } from "./synonyms";
import type { Slot } from "./target";

export interface CellContext extends Conventions {
  zone: TimeZone;
  /** The format has objects and lists of its own, so text in it is not JSON to be parsed. */
  isJson: boolean;
  /** Called for a time that needed the zone. */
  onZoneUsed(): void;
}

export type CellValue = { value: unknown; problem?: undefined } | { problem: Message };

/** Gives undefined for a cell that it cannot read. */
type Reader = (cell: NonNullable<Cell>, context: CellContext) => unknown;

export const NO_VALUE = /^(null|\\N|n\/?a)$/i;
const TRUTHS = new Map([
  ..."ja j wahr si verdadero oui vrai x".split(" ").map((word) => [word, true] as const),
  ..."nein falsch falso non faux".split(" ").map((word) => [word, false] as const),
]);

const number: Reader = (cell, { decimal = "point" }) =>
  typeof cell === "number" ? cell : readNumber(cellText(cell), decimal);

const READERS: Record<Slot["type"], Reader> = {
  text: (cell) => cellText(cell),
  uuid: (cell) => cellText(cell).replace(/^\{(.*)\}$/, "$1"),
  integer: number,
  bigint: number,
  decimal: number,
  float: number,
  boolean: (cell) => (typeof cell === "string" ? (TRUTHS.get(plainName(cell)) ?? cell) : cell),
  time: (cell) => readTime(cellText(cell)),
  date: (cell, context) => moment(cell, context)?.date,
  timestamp(cell, context) {
    const written = moment(cell, context);
    if (written?.offset) context.onZoneUsed();
    const local = written && context.zone.toLocal(written);
    return local && `${local.date}T${local.time ?? "00:00:00"}`;
  },
  instant(cell, context) {
    const written = moment(cell, context);
    if (written && !written.offset) context.onZoneUsed();
    return written && context.zone.toInstant(written);
  },
  json: (cell, { isJson }) => (typeof cell === "string" && !isJson ? parseJson(cell) : cell),
  geometry: (cell) => (typeof cell === "string" && cell.trim().startsWith("{") ? parseJson(cell) : cell),
  names: (cell) => listItems(cell, /[;\n]/).map((item) => cellText(item).trim()),
};

/** Turns a cell as people write it into the form that the write path takes. An empty one is null. */
export function readCell(cell: Cell, slot: Slot, context: CellContext): CellValue {
  if (cell === undefined || cell === null || isBlank(cell)) return { value: null };
  const chosen = (item: Cell): string | undefined =>
    typeof item === "string" ? slot.choices?.get(item.trim().toLowerCase()) : undefined;
  if (chosen(cell) !== undefined) return { value: slot.multiple ? [chosen(cell)] : chosen(cell) };
  const text = typeof cell === "string" && slot.type !== "text" ? cell.trim() : undefined;
  if (text && slot.type !== "names" && NO_VALUE.test(text)) return { value: null };
  const read = (item: NonNullable<Cell>): unknown => chosen(item) ?? READERS[slot.type](item, context);
  const value = slot.multiple ? listItems(cell, /[,;]/).map(read) : read(cell);
  const isUnread = value === undefined || (slot.multiple && Array.isArray(value) && value.includes(undefined));
  return isUnread ? { problem: whyUnread(slot, context) } : { value };
}

function whyUnread({ type }: Slot, { dateOrder, decimal }: CellContext): Message {
  if (READERS[type] === number) return msg("transfer.problems.notNumber", { decimal: decimal ?? "point" });
  if (type === "date" || type === "timestamp" || type === "instant") {
    return msg("transfer.problems.notDate", { order: dateOrder ?? "none" });
  }
  return msg(type === "time" ? "fields.type.time" : "fields.type.json");
}

function moment(cell: NonNullable<Cell>, { dateOrder, inMilliseconds }: CellContext): Moment | undefined {
  const text = cellText(cell).trim();
  if (inMilliseconds && /^-?\d{1,13}$/.test(text)) return readMilliseconds(Number(text));
  const isCount = /^-?[1-9]\d*([.,]\d+)?$/.test(text) && !/^\d{8}$/.test(text);
  if (!isCount) return readMoment(text, dateOrder);
  return readCompactMoment(text) ?? readCountedMoment(Number(text.replace(",", ".")));
}

function listItems(cell: NonNullable<Cell>, separator: RegExp): NonNullable<Cell>[] {
  const list = typeof cell === "string" && cell.startsWith("[") ? (parseJson(cell) ?? cell) : cell;
  const items: Cell[] = Array.isArray(list)
    ? list
    : cellText(cell)
        .split(separator)
        .map((item) => item.trim());
  return items.filter((item): item is NonNullable<Cell> => !isBlank(item));
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
