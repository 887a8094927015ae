const TERM =
  /\s*(?:'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"|data\.([\p{L}\p{N}_]+)|data\[\s*['"]([^'"]+)['"]\s*\])\s*(\+(?=\s*\S)|;?\s*$)/uy;

/** JavaScript made only of `data.column`, strings and `+`, as text with `${column}`. Undefined for any other. */
export function textTemplate(script: string): string | undefined {
  const term = new RegExp(TERM);
  let template = "";
  while (term.lastIndex < script.length) {
    const match = term.exec(script);
    if (!match) return undefined;
    const [, single, double, dotted, indexed] = match;
    const column = dotted ?? indexed;
    const literal = (single ?? double ?? "").replace(/\\(.)/g, (_, letter: string) => (letter === "n" ? "\n" : letter));
    template += column === undefined ? literal : `\${${column}}`;
  }
  return template;
}
