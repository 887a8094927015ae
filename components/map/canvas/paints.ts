import type { Color, Paint } from "@/lib/geo/style";
import { ACCENT, PAPER } from "./theme";

/** A shape that stands out from any layer, in one colour. */
export function emphasis(color: Color, dash?: number[]): Paint[] {
  const edge = { color: PAPER, width: 6, opacity: 0.8 };
  return [
    { kind: "point", mark: { radius: 14 }, fill: { color, opacity: 0.22 } },
    {
      kind: "point",
      mark: { radius: 7 },
      fill: { color: dash ? PAPER : color },
      stroke: { color: dash ? color : PAPER, width: 2 },
    },
    { kind: "line", stroke: edge },
    { kind: "line", stroke: { color, width: 3, dash } },
    { kind: "polygon", stroke: { ...edge, width: 5 } },
    { kind: "polygon", stroke: { color, width: 2.5, dash }, fill: { color, opacity: dash ? 0.08 : 0.18 } },
  ];
}

/** Drawn around a feature, which keeps its own look. */
export function halo(strength: number): Paint[] {
  return [
    {
      kind: "point",
      mark: { radius: 11 },
      fill: { color: ACCENT, opacity: 0.15 },
      stroke: { color: ACCENT, width: 2.5, opacity: strength },
    },
    { kind: "line", stroke: { color: ACCENT, width: 7, opacity: 0.6 * strength } },
    {
      kind: "polygon",
      stroke: { color: ACCENT, width: 2.5, opacity: strength },
      fill: { color: ACCENT, opacity: 0.15 * strength },
    },
  ];
}
