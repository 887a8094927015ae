/** A place in configured SQL where a value is bound. */
export interface Placeholder {
  /** Text with `${...}` in it. `:userName` and `:roles` are given in that form too. */
  template: string;
  /** `list` stands alone in `IN (...)`, and `array` in `ANY(...)` or `ALL(...)`. */
  position: "value" | "list" | "array";
}

const ALIASES: Record<string, string> = { ":userName": "${user.name}", ":roles": "${user.mapbenderRoles}" };

// In order: a comment, a quoted name, a string with or without escapes, a dollar-quoted string, a placeholder.
const TOKEN =
  /--[^\n]*|\/\*[\s\S]*?\*\/|"(?:[^"]|"")*"|(?<=\b[eE])'(?:[^'\\]|\\[\s\S]|'')*'|'(?:[^']|'')*'|\$(\w*)\$[\s\S]*?\$\1\$|\$\{[^}]*\}|(?<!:):(?:userName|roles)\b/g;

/** Splits configured SQL into its own text and placeholders. A string that holds `${...}` is bound as a whole. */
export function parseSqlTemplate(text: string): (string | Placeholder)[] {
  const parts: (string | Placeholder)[] = [];
  let done = 0;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const template = templateIn(token);
    if (template === undefined) continue;
    const before = text.slice(done, index);
    done = index + token.length;
    const opener = /^\s*\)/.test(text.slice(done)) ? /\b(in|any|all)\s*\(\s*$/i.exec(before)?.[1] : undefined;
    const position = opener === undefined ? "value" : opener.toLowerCase() === "in" ? "list" : "array";
    parts.push(before, { template, position });
  }
  return [...parts, text.slice(done)];
}

function templateIn(token: string): string | undefined {
  if (token.startsWith("${")) return token;
  if (token.startsWith("'")) return token.includes("${") ? token.slice(1, -1).replaceAll("''", "'") : undefined;
  return ALIASES[token];
}

const NAME = /"(?:[^"]|"")*"|[\p{L}_][\p{L}\p{N}_$]*/gu;

/** Every name outside strings and comments, as its dotted parts. They are spelt as the database reads them. */
export function dottedNamesIn(text: string): { name: string; start: number }[][] {
  const code = text.replace(TOKEN, (token) => (token.startsWith('"') ? token : " ".repeat(token.length)));
  const names: { name: string; start: number }[][] = [];
  let end = 0;
  for (const { 0: token, index: start } of code.matchAll(NAME)) {
    const name = token.startsWith('"')
      ? token.slice(1, -1).replaceAll('""', '"')
      : token.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
    if (code.slice(end, start).trim() === ".") names.at(-1)?.push({ name, start });
    else names.push([{ name, start }]);
    end = start + token.length;
  }
  return names;
}
