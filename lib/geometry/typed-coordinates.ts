import type { Position } from "geojson";
import { type Message, msg } from "@/lib/i18n/message";
import type { Kind } from "@/lib/model/geometry-rules";
import type { Part } from "./parts";

export type TypedPart = { part: Part; problem?: undefined } | { part?: undefined; problem: Message };

const NUMBER = String.raw`\d+(?:[.,]\d+)?`;
const AMOUNT = String.raw`([-+−]?)(${NUMBER})\s*(?:[°º]\s*(?:(${NUMBER})\s*['′’]\s*(?:(${NUMBER})\s*(?:["″”]|'')?)?)?)?`;
/** Both compass letters stand before their angles, or both after them, or there are none. */
const LETTERS_AFTER = new RegExp(String.raw`^${AMOUNT}\s*([NSEW])[\s,;/]*${AMOUNT}\s*([NSEW])$`, "i");
const LETTERS_BEFORE = new RegExp(String.raw`^([NSEW])\s*${AMOUNT}[\s,;/]*([NSEW])\s*${AMOUNT}$`, "i");
const NO_LETTERS = new RegExp(String.raw`^${AMOUNT}()[\s,;/]+${AMOUNT}()$`);

/** One position a line, latitude first. An empty line starts a polygon's hole. */
export function writeTypedPart(part: Part | undefined): string {
  if (!part) return "";
  const rings = part.type === "Polygon" ? part.coordinates.map((ring) => ring.slice(0, -1)) : [];
  const lists = part.type === "Point" ? [[part.coordinates]] : part.type === "LineString" ? [part.coordinates] : rings;
  const plain = (degrees = 0): string => (String(degrees).includes("e") ? degrees.toFixed(15) : String(degrees));
  return lists.map((list) => list.map(([x, y]) => `${plain(y)}, ${plain(x)}`).join("\n")).join("\n\n");
}

export function readTypedPart(kind: Kind, text: string): TypedPart {
  const blocks = text.trim().split(/\n\s*\n/);
  const unreadable = blocks.flatMap((block) => block.split("\n")).find((line) => !readPosition(line));
  if (unreadable !== undefined)
    return { problem: msg("geometry.unreadable", { text: unreadable.trim().slice(0, 60) }) };
  const lists = blocks.map((block) => block.split("\n").map((line) => readPosition(line) as Position));
  const [first, ...more] = lists.flat();
  if (kind === "point") {
    return first && more.length === 0
      ? { part: { type: "Point", coordinates: first } }
      : { problem: msg("geometry.onePosition") };
  }
  if (kind === "line") {
    return more.length > 0
      ? { part: { type: "LineString", coordinates: lists.flat() } }
      : { problem: msg("geometry.shortLine") };
  }
  const rings = lists.map((list) => (String(list[0]) === String(list.at(-1)) ? list : [...list, ...list.slice(0, 1)]));
  if (rings.some((ring) => ring.length < 4)) return { problem: msg("geometry.shortRing") };
  return { part: { type: "Polygon", coordinates: rings } };
}

/** Reads decimal degrees with a point or a comma, and degrees, minutes and seconds. Latitude comes first, unless letters say otherwise. */
export function readPosition(line: string): Position | undefined {
  const text = line.trim().replace(/^[([]\s*|\s*[)\],;]$/g, "");
  const before = LETTERS_BEFORE.exec(text);
  const groups = before
    ? [...before.slice(2, 6), before[1], ...before.slice(7), before[6]]
    : (LETTERS_AFTER.exec(text) ?? NO_LETTERS.exec(text))?.slice(1);
  if (!groups) return undefined;
  const [a, b] = [angleOf(groups.slice(0, 5)), angleOf(groups.slice(5))];
  const [latitude, longitude] = a.axis === "longitude" ? [b, a] : [a, b];
  if (latitude.axis === "longitude" || longitude.axis === "latitude") return undefined;
  return Math.abs(latitude.degrees) <= 90 && Math.abs(longitude.degrees) <= 180
    ? [longitude.degrees, latitude.degrees]
    : undefined;
}

function angleOf([sign, whole, minutes, seconds, letter = ""]: (string | undefined)[]): {
  degrees: number;
  axis?: string;
} {
  const number = (text = "0"): number => Number(text.replace(",", "."));
  const size = minutes
    ? Number((number(whole) + number(minutes) / 60 + number(seconds) / 3600).toFixed(9))
    : number(whole);
  const negative = /[-−]/.test(sign ?? "") || /[SW]/i.test(letter);
  const axis = letter ? (/[NS]/i.test(letter) ? "latitude" : "longitude") : undefined;
  return { degrees: negative ? -size : size, axis };
}
