import { closest } from "fastest-levenshtein";
import { type Message, msg } from "@/lib/i18n/message";
import { type Cell, isBlank, type Table, type TableRow } from "@/lib/text/table";
import { looksLikeGeometry } from "./geometry-cells";
import type { ImportOptions } from "./import-options";
import { refusal } from "./refusal";
import type { MappedColumn } from "./report";
import { plainName } from "./synonyms";
import { GEOMETRY, type ImportTarget, LATITUDE, LONGITUDE, type Slot } from "./target";

/** A column, by position, and a slot that it fills. */
export interface Pairing {
  index: number;
  column: string;
  slot: Slot;
  guessed: boolean;
}

type Stated = NonNullable<ImportOptions["map"]>;

/** From the surest way to match a header to the least. */
const MATCHERS: ((slot: Slot, columns: string[]) => number[])[] = [
  (slot, columns) => positionsOf([slot.name.replace("@", "")], columns, (name) => name),
  (slot, columns) => positionsOf([slot.name], columns),
  (slot, columns) => positionsOf([slot.label, ...slot.aliases], columns),
  (slot, columns) => positionsOf(slot.synonyms ?? [], columns),
];

/** Pairs the stated columns first, and matches the others with the slots that are still free. */
export function pairColumns(
  { columns, featureIdAt }: Pick<Table, "columns" | "featureIdAt">,
  sample: TableRow[],
  target: ImportTarget,
  stated: Stated = [],
): Pairing[] {
  const settled = new Set(stated.map(({ column }) => findColumn(columns, column)));
  const pairings = statedPairings(columns, target, stated);
  const isFilled = (name: string): boolean => pairings.some(({ slot }) => slot.name === name);
  const isFree = ({ name }: Slot): boolean => !isFilled(name) && !rivalsOf(name).some(isFilled);
  for (const [rank, matcher] of MATCHERS.entries()) {
    for (const slot of target.slots) {
      // A table may keep its coordinates as fields too, so those columns can serve twice.
      const isOpen = (index: number): boolean =>
        !settled.has(index) &&
        index !== featureIdAt &&
        (isCoordinate(slot) || !pairings.some((pairing) => pairing.index === index));
      const guessed = rank === MATCHERS.length - 1;
      const fits = (index: number): boolean =>
        !guessed ||
        suits(
          slot,
          sample.map(({ cells }) => cells[index]),
        );
      const index = isFree(slot) ? matcher(slot, columns).find((at) => isOpen(at) && fits(at)) : undefined;
      if (index !== undefined) pairings.push({ index, column: columns[index] ?? "", slot, guessed });
    }
  }
  const idSlot = target.slots.find((slot) => plainName(slot.name) === "id" && isFree(slot));
  if (idSlot && featureIdAt !== undefined && !settled.has(featureIdAt))
    pairings.push({ index: featureIdAt, column: columns[featureIdAt] ?? "", slot: idSlot, guessed: true });
  const isLoneGuess = ({ slot, guessed }: Pairing): boolean =>
    guessed && isCoordinate(slot) && isFilled(LONGITUDE) !== isFilled(LATITUDE);
  return pairings.filter((pairing) => !isLoneGuess(pairing)).sort((a, b) => a.index - b.index);
}

/** Why no row could be imported with these pairings, if so. */
export function mappingFault(columns: string[], pairings: Pairing[], target: ImportTarget): Message | undefined {
  const has = (name: string | undefined): boolean => pairings.some(({ slot }) => slot.name === name);
  const names = columns.slice(0, 30).join(", ");
  if (has(LONGITUDE) !== has(LATITUDE)) return msg("transfer.refusals.oneCoordinate");
  if (has(GEOMETRY) && has(LONGITUDE)) return msg("transfer.refusals.twoGeometries");
  // With a key the rows may all be updates, which need nothing else.
  const isNeeded = ({ name, required }: Slot): boolean | undefined =>
    target.needsKey ? name === target.key : required;
  const missing = has(target.key) ? undefined : target.slots.find((slot) => isNeeded(slot) && !has(slot.name));
  if (missing)
    return msg("transfer.refusals.noColumnFor", { field: missing.name, label: missing.label, columns: names });
  return pairings.length === 0 ? msg("transfer.refusals.nothingMatches", { columns: names }) : undefined;
}

export function describeMapping(columns: string[], pairings: Pairing[]): MappedColumn[] {
  return columns.map((column, index) => {
    const own = pairings.filter((pairing) => pairing.index === index);
    return { column, fields: own.map(({ slot }) => slot.name), guessed: own.some(({ guessed }) => guessed) };
  });
}

/** A test for whether a header means any of the target's slots. */
export function knownColumnTest(slots: Slot[], stated: Stated = []): (name: string) => boolean {
  const names = slots.flatMap((slot) => [slot.name, slot.label, ...slot.aliases, ...(slot.synonyms ?? [])]);
  const known = new Set([...names, ...stated.map(({ column }) => column)].map(plainName));
  return (name) => name.length < 200 && known.has(plainName(name)) && plainName(name) !== "";
}

export function findColumn(columns: string[], name: string): number {
  const index = columns.includes(name) ? columns.indexOf(name) : positionsOf([name], columns)[0];
  if (index === undefined) throw refusal("unknownColumn", { name, nearest: closest(name, columns) ?? "" });
  return index;
}

export function findSlot({ slots, closed = [] }: Pick<ImportTarget, "slots" | "closed">, name: string): Slot {
  const among = (candidates: Slot[], matchers: typeof MATCHERS): Slot | undefined =>
    candidates.find((slot) => slot.name === name) ??
    matchers.flatMap((matcher) => candidates.filter((slot) => matcher(slot, [name]).length > 0))[0];
  const slot = among(slots, MATCHERS.slice(0, -1));
  if (slot) return slot;
  if (among(closed, MATCHERS.slice(0, -1))) throw refusal("closedField", { name });
  const part = among(
    slots.filter((each) => each.name.startsWith("@")),
    MATCHERS,
  );
  if (part) return part;
  const names = slots.map((each) => each.name.replace("@", ""));
  throw refusal("unknownField", { name, nearest: closest(name.toLowerCase(), names), names: names.join(", ") });
}

function statedPairings(columns: string[], target: ImportTarget, stated: Stated): Pairing[] {
  const pairings: Pairing[] = [];
  for (const { column, field } of stated.filter(({ field }) => field !== "")) {
    const [index, slot] = [findColumn(columns, column), findSlot(target, field)];
    const rival = pairings.find((pairing) => pairing.slot === slot);
    if (rival && rival.index !== index) throw refusal("twoColumns", { first: rival.column, second: column, field });
    if (!rival) pairings.push({ index, column: columns[index] ?? column, slot, guessed: false });
  }
  return pairings;
}

function positionsOf(names: string[], columns: string[], spell = plainName): number[] {
  const headers = columns.map(spell);
  return names.map(spell).flatMap((name) => headers.flatMap((header, at) => (header && header === name ? at : [])));
}

/** "Location" may hold addresses or shapes, which only the cells can tell. */
function suits(slot: Slot, cells: Cell[]): boolean {
  const first = cells.find((cell) => !isBlank(cell));
  return looksLikeGeometry(first) === (slot.type === "geometry");
}

function isCoordinate({ name }: Slot): boolean {
  return name === LONGITUDE || name === LATITUDE;
}

function rivalsOf(name: string): string[] {
  if (name === GEOMETRY) return [LONGITUDE, LATITUDE];
  return name === LONGITUDE || name === LATITUDE ? [GEOMETRY] : [];
}
