import type { Kind } from "@/lib/model/geometry-rules";

// Styles as the browser gets them, whether they were written inline, in an SLD file or in a Mapbender scheme.

/** A CSS colour, or one for each theme. Any text in a style may hold `${column}`. */
export type Color = string | { light: string; dark: string };
export type Amount = number | string;

export interface StrokePaint {
  color?: Color;
  width?: Amount;
  /** A width on the ground, used wherever it is more than `width`. */
  meters?: number;
  opacity?: Amount;
  dash?: number[];
  /** The colour of a thin edge on both sides, as roads have. */
  casing?: Color;
}

export interface FillPaint {
  color?: Color;
  opacity?: Amount;
}

export const MARKS = ["circle", "square", "triangle", "diamond", "star", "cross", "x"] as const;

export interface MarkPaint {
  type?: (typeof MARKS)[number];
  radius?: Amount;
  meters?: number;
  opacity?: Amount;
  /** In degrees, clockwise. */
  rotation?: Amount;
  image?: string;
  imageWidth?: Amount;
}

export interface LabelPaint extends Range {
  text?: string;
  color?: Color;
  size?: Amount;
  font?: string;
  weight?: string;
  italic?: boolean;
  halo?: Color;
  haloWidth?: Amount;
  offset?: number[];
}

export interface Paint {
  /** Paints only parts of this kind. */
  kind?: Kind;
  stroke?: StrokePaint;
  fill?: FillPaint;
  mark?: MarkPaint;
  label?: LabelPaint;
}

/** Where something shows. A scale is its denominator, so `maxScale` is the farthest view. */
export interface Range {
  minZoom?: number;
  maxZoom?: number;
  minScale?: number;
  maxScale?: number;
}

export type Test =
  | { all: Test[] }
  | { any: Test[] }
  | { not: Test }
  | { field: string; is: "==" | "<" | "<=" | ">" | ">=" | "like"; value: string | number | boolean | null };

export interface StyleRule extends Range {
  /** For the legend. */
  label?: string;
  test?: Test;
  /** Applies when no earlier rule does. Other rules all apply, each on top of the last. */
  otherwise?: boolean;
  paints: Paint[];
}

export interface ViewScale {
  zoom: number;
  scale: number;
}

export type Properties = Record<string, unknown>;

const REFERENCE = /\$\{([^}]+)\}/g;

export function inRange(range: Range, { zoom, scale }: ViewScale): boolean {
  const { minZoom = -Infinity, maxZoom = Infinity, minScale = 0, maxScale = Infinity } = range;
  return zoom >= minZoom && zoom <= maxZoom && scale >= minScale && scale <= maxScale;
}

export function rulesFor(rules: StyleRule[], properties: Properties, view: ViewScale): StyleRule[] {
  const found: StyleRule[] = [];
  for (const rule of rules) {
    const open = !rule.otherwise || found.length === 0;
    if (open && inRange(rule, view) && (!rule.test || passes(rule.test, properties))) found.push(rule);
  }
  return found;
}

export function fillIn(text: string, properties: Properties, escape = (value: string) => value): string {
  return text.replace(REFERENCE, (_, name: string) => escape(String(properties[name] ?? "")));
}

/** The columns that a style reads, in tests and in `${column}`. */
export function columnsIn(style: unknown): string[] {
  if (typeof style === "string") return [...style.matchAll(REFERENCE)].map(([, name = ""]) => name);
  if (typeof style !== "object" || style === null) return [];
  const tested = "field" in style ? [String(style.field)] : [];
  return [...new Set([...tested, ...Object.values(style).flatMap(columnsIn)])];
}

function passes(test: Test, properties: Properties): boolean {
  if ("all" in test) return test.all.every((each) => passes(each, properties));
  if ("any" in test) return test.any.some((each) => passes(each, properties));
  if ("not" in test) return !passes(test.not, properties);
  const [stored, { is, value }] = [properties[test.field] ?? null, test];
  if (stored === null || value === null) return is === "==" && stored === value;
  if (is === "like") return likePattern(String(value)).test(String(stored));
  const numeric = [stored, value].every((each) => each !== "" && typeof each !== "boolean" && !isNaN(Number(each)));
  const [a, b] = numeric ? [Number(stored), Number(value)] : [String(stored), String(value)];
  return { "==": a === b, "<": a < b, "<=": a <= b, ">": a > b, ">=": a >= b }[is];
}

function likePattern(pattern: string): RegExp {
  const literal = pattern.replace(/[\\^$+()[\]{}|]/g, "\\$&");
  return new RegExp(`^${literal.replace(/\?/g, ".").replace(/[*%]+/g, ".*")}$`, "s");
}
