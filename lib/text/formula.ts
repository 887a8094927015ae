// A spreadsheet runs a cell that starts with one of these signs. An apostrophe before it makes the cell text.
// Text that already has such apostrophes gets one more, so that taking one off always gives the original back.
const FORMULA = /^'*(?:[\t\r]|\s*[=+\-@＝＋－＠])/;

export function looksLikeFormula(text: string): boolean {
  return FORMULA.test(text);
}

export function guardFormula(text: string): string {
  return looksLikeFormula(text) ? `'${text}` : text;
}

/** Also reads `="007"`, which other programs write to keep leading zeros. */
export function unguardFormula(text: string): string {
  if (text.startsWith("'")) return looksLikeFormula(text) ? text.slice(1) : text;
  return text.startsWith('="') ? (/^="([^"]*)"$/.exec(text)?.[1] ?? text) : text;
}
