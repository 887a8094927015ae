export type DecimalMark = "point" | "comma";

const PLAIN = /^-?\d+(\.\d+)?$/;
const CURRENCY = /^(?:[$€£¥]|USD|EUR|GBP|CHF)\s*|\s*(?:[$€£¥]|USD|EUR|GBP|CHF|°)$/g;
const WRITTEN: Record<DecimalMark, RegExp> = {
  point:
    /^(\d*|[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3}|[1-9]\d{0,2}(?:[ '’]\d{3})+)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i,
  comma: /^(\d*|[1-9]\d{0,2}(?:\.\d{3})+|[1-9]\d{0,2}(?:[ '’]\d{3})+)(?:,(\d*))?(?:e([+-]?\d{1,3}))?$/i,
};

/** A number as people write it, as plain decimal text with every digit kept: `(1.234,50 €)` is `-1234.50`. */
export function readNumber(text: string, mark: DecimalMark): string | undefined {
  if (mark === "point" && PLAIN.test(text)) return text;
  const bare = text.normalize("NFKC").replace(/[−–]/g, "-").trim().replace(CURRENCY, "");
  const negative = /^-(.*)$|^(.*)-$|^\((.*)\)$/.exec(bare);
  const digits = (negative ? (negative[1] ?? negative[2] ?? negative[3] ?? "") : bare.replace(/^\+/, "")).trim();
  const [, grouped = "", fraction = "", exponent] = WRITTEN[mark].exec(digits.replace(CURRENCY, "")) ?? [];
  if (grouped === "" && fraction === "") return undefined;
  return (negative ? "-" : "") + movePoint(grouped.replace(/\D/g, ""), fraction, Number(exponent ?? 0));
}

/** Which decimal mark a number shows: `either` for 1.234 and 1,234, and nothing when it makes no difference. */
export function decimalMarkOf(text: string): DecimalMark | "either" | undefined {
  if (!/[.,．，]/.test(text)) return undefined;
  if (PLAIN.test(text) && text.at(-4) !== ".") return "point";
  const [withPoint, withComma] = [readNumber(text, "point"), readNumber(text, "comma")];
  if (withPoint && withComma) return "either";
  return withPoint ? "point" : withComma ? "comma" : undefined;
}

function movePoint(whole: string, fraction: string, places: number): string {
  const at = whole.length + places;
  const digits = "0".repeat(Math.max(0, -at)) + (whole + fraction).padEnd(at, "0");
  const [before, after] = [digits.slice(0, Math.max(0, at)), digits.slice(Math.max(0, at))];
  return (before.replace(/^0+/, "") || "0") + (after ? `.${after}` : "");
}
