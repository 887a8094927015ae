import { mergeValues } from "@/lib/config/merge";
import { type Entity, fieldOf } from "@/lib/model/entity";
import type { Kind } from "@/lib/model/geometry-rules";
import type { Color, Paint, StyleRule, Test } from "./style";
import type { PaintConfig, StyleConfig } from "./style-shape";

const PALETTE = ["#4a55d2", "#0e8a7d", "#c2571a", "#a03fb5", "#2b7fc7", "#b8386b", "#6d7f12", "#8a6234"];
const MARK_EDGE: Color = { light: "#ffffff", dark: "#16171b" };

/** The same name always gets the same colour. */
export function colorFor(name: string): string {
  const hash = [...name].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 9973, 0);
  return PALETTE[hash % PALETTE.length] as string;
}

/** Inline settings as rules: the first that matches, or else the plain settings. */
export function compileStyle({ rules, sld, ...plain }: StyleConfig, entity: Entity, color: Color): StyleRule[] {
  const compiled = rules.map(({ when, minZoom, maxZoom, minScale, maxScale, ...own }): StyleRule => {
    const paints = compilePaints(mergeValues(plain, own) as PaintConfig, entity, color);
    const label = own.legend ?? legendOf(when, entity);
    return { label, test: testOf(when), otherwise: true, minZoom, maxZoom, minScale, maxScale, paints };
  });
  return [...compiled, { label: plain.legend, otherwise: true, paints: compilePaints(plain, entity, color) }];
}

/** One paint for each kind that the entity can have, with what was not said filled in. */
export function compilePaints(config: PaintConfig, entity: Entity, usual: Color): Paint[] {
  const { stroke = {}, fill = {}, mark = {}, label } = config;
  const color = colorOf(config) ?? usual;
  const paint = (defaults: Paint): Paint => ({
    kind: defaults.kind,
    stroke: stroke ? (mergeValues(defaults.stroke, stroke) as Paint["stroke"]) : undefined,
    fill: fill && defaults.fill ? (mergeValues(defaults.fill, fill) as Paint["fill"]) : undefined,
    mark: mark && defaults.mark ? (mergeValues(defaults.mark, mark) as Paint["mark"]) : undefined,
    label,
  });
  const defaults: Record<Kind, Paint> = {
    point: { stroke: { color: MARK_EDGE, width: 1.5 }, fill: { color }, mark: { radius: 5.5 } },
    line: { stroke: { color, width: 2.5 } },
    polygon: { stroke: { color, width: 1.5 }, fill: { color, opacity: 0.2 } },
  };
  const kinds = Object.keys(entity.geometry?.rules.kinds ?? {}) as Kind[];
  return kinds.map((kind) => paint({ ...defaults[kind], kind }));
}

/** The colour that stands for a style, unless that depends on the feature. */
export function colorOf({ color, fill, stroke }: PaintConfig): Color | undefined {
  const named = [color, fill ? fill.color : undefined, stroke ? stroke.color : undefined];
  return named.find((each) => each !== undefined && !JSON.stringify(each).includes("${"));
}

type When = StyleConfig["rules"][number]["when"];

function testOf(when: When): Test {
  const tests = Object.entries(when).flatMap(([field, wanted]): Test[] => {
    if (Array.isArray(wanted)) return [{ any: wanted.map((value) => ({ field, is: "==", value })) }];
    const bounds = [[">=", wanted.from] as const, ["<", wanted.below] as const];
    return bounds.flatMap(([is, value]) => (value === undefined ? [] : [{ field, is, value }]));
  });
  return { all: tests };
}

function legendOf(when: When, entity: Entity): string | undefined {
  const words = Object.entries(when).flatMap(([name, wanted]) => {
    if (!Array.isArray(wanted)) return `${wanted.from ?? "…"} – ${wanted.below ?? "…"}`;
    const field = fieldOf(entity, name);
    if (wanted.length === 1 && wanted[0] === true) return field?.label ?? name;
    return wanted.map((value) => field?.options?.find((each) => each.value === String(value))?.label ?? value ?? "–");
  });
  return words.join(", ") || undefined;
}
