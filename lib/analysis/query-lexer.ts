import { fold } from "./fold";

export type Lexeme =
  | { type: "text" | "quoted"; text: string; start: number }
  | { type: "field"; name: string }
  | { type: "NEAR"; distance: number }
  | { type: "AND" | "OR" | "NOT" | "(" | ")" | "stray quote" };

const DEFAULT_NEAR_DISTANCE = 10;

const SYNTAX = new RegExp(
  [
    String.raw`["“„«](?<quoted>[^"“”„«»]*)["”“»]`,
    String.raw`(?<stray>["“”„«»])`,
    // The brackets of an area code belong to the phone number.
    String.raw`(?<areaCode>\(\+?\d{1,5}\)(?=[\s.-]?\d))`,
    String.raw`(?<bracket>[()])`,
    String.raw`(?<![^\s()"])(?<operator>AND|OR|NOT|NEAR(?:/(?<distance>\d{1,3}))?)(?![^\s()"])`,
    String.raw`(?<![^\s(])(?<minus>-)(?=[\p{L}"“„«(])`,
    String.raw`(?<![^\s(-])(?<field>[\p{L}_][\p{L}\d_]*):(?=[^\s)])`,
  ].join("|"),
  "gu",
);

/** Splits a query at its syntax. A field name or a minus sign binds only the word that follows it. */
export function lex(query: string, fields: readonly string[]): Lexeme[] {
  const lexemes: Lexeme[] = [];
  let read = 0;
  let bindsOneWord = false;
  const addText = (end: number): void => {
    const space = bindsOneWord ? query.slice(read, end).search(/(?<=\S)\s/) : -1;
    for (const stop of space > 0 ? [read + space, end] : [end]) {
      const text = query.slice(read, stop);
      if (/[\p{L}\p{Nd}]/u.test(text)) lexemes.push({ type: "text", text, start: read });
      read = stop;
    }
  };
  for (const match of query.matchAll(SYNTAX)) {
    const lexeme = lexemeOf(match, fields);
    if (!lexeme) continue;
    addText(match.index);
    lexemes.push(lexeme);
    read = match.index + match[0].length;
    bindsOneWord = lexeme.type === "field" || lexeme.type === "NOT";
  }
  addText(query.length);
  return lexemes;
}

function lexemeOf(match: RegExpExecArray, fields: readonly string[]): Lexeme | undefined {
  const { quoted, stray, bracket, operator, distance, minus, field } = match.groups ?? {};
  if (quoted !== undefined) return { type: "quoted", text: quoted, start: match.index + 1 };
  if (stray) return { type: "stray quote" };
  if (minus) return { type: "NOT" };
  if (operator?.startsWith("NEAR")) return { type: "NEAR", distance: Number(distance ?? DEFAULT_NEAR_DISTANCE) };
  if (operator ?? bracket) return { type: (operator ?? bracket) as "AND" | "OR" | "NOT" | "(" | ")" };
  const name = field && fields.find((known) => fold(known) === fold(field));
  return name ? { type: "field", name } : undefined;
}
