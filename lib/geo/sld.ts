import fs from "node:fs/promises";
import type { Filter, Rule, Symbolizer } from "geostyler-style";
import type { Report } from "@/lib/config/report";
import { decodeText } from "@/lib/text/decode";
import { type Amount, columnsIn, MARKS, type Paint, type StyleRule, type Test } from "./style";

/** The parser passes over ElseFilter, so that is rewritten as a filter on a column of this name. */
const ELSE = "switchboard:else";
const ELSE_FILTER = /<((?:\w+:)?ElseFilter)\b[^>]*?(?:\/>|>\s*<\/\1>)/g;
const MARKED_ELSE = `<Filter><PropertyIsNull><PropertyName>${ELSE}</PropertyName></PropertyIsNull></Filter>`;

/** The rules of an SLD 1.0 or 1.1 file. What cannot be drawn is reported and left out. */
export async function readSld(file: string, report: Report): Promise<StyleRule[] | undefined> {
  const bytes = await fs.readFile(/* turbopackIgnore: true */ file).catch(() => undefined);
  if (!bytes) {
    report.error(`There is no readable file at ${file}.`);
    return undefined;
  }
  // Few sites have SLD files, so the others do not load the parser.
  const { SldStyleParser } = await import("geostyler-sld-parser");
  const { output, errors = [] } = await new SldStyleParser().readStyle(
    decodeText(bytes).text.replace(ELSE_FILTER, MARKED_ELSE),
  );
  if (!output?.rules.length) {
    report.error(`${file} has no SLD rules that can be read. ${errors.map(({ message }) => message).join(" ")}`.trim());
    return undefined;
  }
  const rules = output.rules.flatMap((rule) => convertRule(rule, report));
  return rules.sort((a, b) => Number(a.otherwise) - Number(b.otherwise));
}

function convertRule({ name, filter, scaleDenominator, symbolizers }: Rule, report: Report): StyleRule[] {
  const test = filter ? convertFilter(filter) : undefined;
  const paints = symbolizers.flatMap((symbolizer) => convertSymbolizer(symbolizer) ?? []);
  if (filter && !test) report.warn(`The rule "${name}" is left out: its filter uses a function or a spatial operator.`);
  else if (paints.length < symbolizers.length)
    report.warn(`The rule "${name}" has a raster symbolizer, which is ignored.`);
  if (filter && !test) return [];
  const [minScale, maxScale] = [number(scaleDenominator?.min), number(scaleDenominator?.max)];
  const otherwise = columnsIn(test).includes(ELSE);
  return [{ label: name || undefined, test: otherwise ? undefined : test, otherwise, minScale, maxScale, paints }];
}

function convertFilter(filter: Filter): Test | undefined {
  if (!Array.isArray(filter)) return undefined;
  const [operator, ...operands] = filter as [string, ...unknown[]];
  if (operator === "&&" || operator === "||" || operator === "!") {
    const tests = operands.map((operand) => convertFilter(operand as Filter));
    if (!tests.every((test) => test !== undefined)) return undefined;
    return operator === "||" ? { any: tests } : operator === "&&" ? { all: tests } : { not: { all: tests } };
  }
  const [subject, ...rest] = operands;
  const field = typeof subject === "string" ? subject : propertyIn(subject);
  if (!field || rest.some((each) => typeof each === "object" && each !== null)) return undefined;
  const [value = null, upper = null] = rest as (string | number | boolean | null)[];
  if (operator === "!=") return { not: { field, is: "==", value } };
  if (operator !== "<=x<=") return { field, is: operator === "*=" ? "like" : (operator as "=="), value };
  return {
    all: [
      { field, is: ">=", value },
      { field, is: "<=", value: upper },
    ],
  };
}

function convertSymbolizer(symbolizer: Symbolizer): Paint | undefined {
  switch (symbolizer.kind) {
    case "Fill": {
      const { color, fillOpacity, opacity, outlineColor, outlineWidth, outlineOpacity, outlineDasharray } = symbolizer;
      // A hatching is drawn as a faint fill of its colour.
      const hatch = symbolizer.graphicFill?.kind === "Mark" ? symbolizer.graphicFill : undefined;
      const hatched = hatch && { color: text(hatch.strokeColor ?? hatch.color), opacity: 0.3 };
      return {
        fill: color ? { color: text(color), opacity: amount(fillOpacity ?? opacity) } : hatched,
        stroke:
          outlineColor || outlineWidth
            ? stroke(outlineColor, outlineWidth, outlineOpacity, outlineDasharray)
            : undefined,
      };
    }
    case "Line": {
      const line = stroke(symbolizer.color, symbolizer.width, symbolizer.opacity, symbolizer.dasharray);
      return {
        stroke: symbolizer.widthUnit === "m" ? { ...line, width: 0.5, meters: number(symbolizer.width) } : line,
      };
    }
    case "Mark": {
      const { wellKnownName, radius, rotate, opacity, color, fillOpacity, strokeColor, strokeWidth } = symbolizer;
      const type = MARKS.find((mark) => mark === wellKnownName);
      return {
        mark: { type, radius: amount(radius) ?? 3, rotation: amount(rotate), opacity: amount(opacity) },
        fill: color || !strokeColor ? { color: text(color) ?? "#808080", opacity: amount(fillOpacity) } : undefined,
        stroke: strokeColor ? stroke(strokeColor, strokeWidth, symbolizer.strokeOpacity) : undefined,
      };
    }
    case "Icon": {
      const { image, size, rotate, opacity } = symbolizer;
      const address = text(image)?.match(/^(https?:\/\/|data:image\/).*/s)?.[0];
      return {
        mark: { image: address, imageWidth: amount(size), rotation: amount(rotate), opacity: amount(opacity) },
        fill: {},
      };
    }
    case "Text": {
      const { label, color, size, font, fontWeight, fontStyle, haloColor, haloWidth, offset } = symbolizer;
      return {
        label: {
          text: text(label)?.replace(/\{\{(.+?)\}\}/g, "$${$1}"),
          color: text(color),
          size: amount(size),
          font: text(font?.[0]),
          weight: text(fontWeight),
          italic: fontStyle === "italic",
          halo: text(haloColor),
          haloWidth: amount(haloWidth),
          offset: offset?.map((pixels) => number(pixels) ?? 0),
        },
      };
    }
    default:
      return undefined;
  }
}

function stroke(color: unknown, width: unknown, opacity: unknown, dashes?: unknown[]): Paint["stroke"] {
  const dash = dashes?.flatMap((each) => number(each) ?? []);
  return { color: text(color) ?? "#000000", width: amount(width) ?? 1, opacity: amount(opacity), dash };
}

/** The column that an expression names, when it does nothing else. */
function propertyIn(expression: unknown): string | undefined {
  const { name, args } = (expression ?? {}) as { name?: string; args?: unknown[] };
  return name === "property" ? String(args?.[0]) : undefined;
}

function text(expression: unknown): string | undefined {
  const column = propertyIn(expression);
  return column ? `\${${column}}` : typeof expression === "string" ? expression : undefined;
}

function number(expression: unknown): number | undefined {
  return ["number", "string"].includes(typeof expression) && !isNaN(Number(expression))
    ? Number(expression)
    : undefined;
}

function amount(expression: unknown): Amount | undefined {
  return number(expression) ?? (propertyIn(expression) && text(expression));
}
