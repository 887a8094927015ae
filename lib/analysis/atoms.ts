import { fold } from "./fold";

/** The smallest unit of text: a run of letters, a run of digits, or one character of a script without spaces. */
export interface Atom {
  kind: "letters" | "digits" | "character";
  term: string;
  /** Offsets in the original text. */
  start: number;
  end: number;
}

/** Atoms that were written as one thing. */
export interface Chunk {
  /**
   * `word`: one run of letters. `compound`: words joined by hyphens or slashes. `elided`: words joined by an
   * apostrophe. `code`: anything with digits, or an address. `phone`: groups of digits. `script`: unspaced characters.
   */
  kind: "word" | "compound" | "elided" | "code" | "phone" | "script";
  atoms: Atom[];
}

const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}ーｰ`;
const LETTER = String.raw`[a-zA-Z]|(?![${UNSPACED}ʼʻ])\p{L}`;
/** So that a blob of base64 cannot become one giant term. */
const LONGEST_RUN = 64;
const NOT_ASCII = /\P{ASCII}/u;
const ATOM = new RegExp(
  String.raw`((?:${LETTER})(?:${LETTER}|[\p{M}\u00ad\u200c\u200d]){0,${LONGEST_RUN - 1}})|(\p{Nd}{1,${LONGEST_RUN}})|` +
    String.raw`(?=\p{L})[${UNSPACED}][\p{M}\u1160-\u11ff\uff9e\uff9f]{0,4}`,
  "gu",
);

const APOSTROPHES = "'’ʼʻ‘`´";
const HYPHENS = "-‐‑–/&";
const ADDRESS_MARKS = "._@+";
const PHONE_GAP = /^[\p{Zs}().\-‐‑–/]{1,3}$/u;
const PHONE_DIGITS = { least: 7, most: 15 };

export function readChunks(text: string): Chunk[] {
  const chunks: Chunk[] = [];
  let open: Chunk | undefined;
  let lastEnd = 0;
  for (const atom of NOT_ASCII.test(text) ? atomsOf(text) : asciiAtomsOf(text)) {
    const joined = open && atom.start - lastEnd <= 1 && kindWith(open, text.slice(lastEnd, atom.start), atom);
    if (open && joined) {
      open.kind = joined;
      open.atoms.push(atom);
    } else {
      open = { kind: atom.kind === "letters" ? "word" : atom.kind === "digits" ? "code" : "script", atoms: [atom] };
      chunks.push(open);
    }
    lastEnd = atom.end;
  }
  return joinPhones(text, chunks);
}

export function atomsOf(text: string): Atom[] {
  const atoms: Atom[] = [];
  ATOM.lastIndex = 0;
  for (let match = ATOM.exec(text); match; match = ATOM.exec(text)) {
    const kind = match[1] ? "letters" : match[2] ? "digits" : "character";
    atoms.push({ kind, term: fold(match[0]), start: match.index, end: ATOM.lastIndex });
  }
  return atoms;
}

/** The same as `atomsOf` for plain ASCII, in a third of the time. */
export function asciiAtomsOf(text: string): Atom[] {
  const lower = text.toLowerCase();
  const atoms: Atom[] = [];
  for (let start = 0, end = 1; start < lower.length; start = end++) {
    const kind = asciiKind(lower.charCodeAt(start));
    if (!kind) continue;
    while (end < lower.length && end - start < LONGEST_RUN && asciiKind(lower.charCodeAt(end)) === kind) end++;
    atoms.push({ kind, term: lower.slice(start, end), start, end });
  }
  return atoms;
}

function asciiKind(code: number): Atom["kind"] | undefined {
  return code >= 97 && code <= 122 ? "letters" : code >= 48 && code <= 57 ? "digits" : undefined;
}

export function joinTerms(atoms: readonly Atom[]): string {
  return atoms.map((atom) => atom.term).join("");
}

export function spanOf(atoms: readonly Atom[]): { start: number; end: number } {
  return { start: atoms[0]?.start ?? 0, end: atoms.at(-1)?.end ?? 0 };
}

/** What the chunk becomes when the atom is added to it, or nothing when the atom starts another. */
function kindWith(chunk: Chunk, gap: string, atom: Atom): Chunk["kind"] | undefined {
  if (gap === " ") return undefined;
  if (chunk.kind === "script" || atom.kind === "character") {
    return chunk.kind === "script" && atom.kind === "character" && gap === "" ? "script" : undefined;
  }
  if (gap === "" || ADDRESS_MARKS.includes(gap)) return "code";
  if (!HYPHENS.includes(gap) && !APOSTROPHES.includes(gap)) return undefined;
  if (chunk.kind === "code" || atom.kind === "digits") return "code";
  return chunk.kind === "compound" || HYPHENS.includes(gap) ? "compound" : "elided";
}

/** Joins neighbouring groups of digits that together are as long as a phone number. */
function joinPhones(text: string, chunks: Chunk[]): Chunk[] {
  const result: Chunk[] = [];
  for (let at = 0; at < chunks.length; at++) {
    const chunk = chunks[at] as Chunk;
    if (!isNumber(chunk)) {
      result.push(chunk);
      continue;
    }
    const atoms = [...chunk.atoms];
    let last = at;
    for (let next = chunks[last + 1]; next && isNumber(next); next = chunks[++last + 1]) {
      const gap = text.slice(spanOf(atoms).end, spanOf(next.atoms).start);
      if (!PHONE_GAP.test(gap)) break;
      if (mayEndNumber(atoms, chunks[last] as Chunk, gap) && startsNumber(text, chunks, last + 1)) break;
      if (joinTerms(atoms).length + joinTerms(next.atoms).length > PHONE_DIGITS.most) break;
      atoms.push(...next.atoms);
    }
    const digits = joinTerms(atoms).length;
    const isPhone = digits >= PHONE_DIGITS.least && digits <= PHONE_DIGITS.most;
    result.push(isPhone ? { kind: "phone", atoms } : chunk);
    if (isPhone) at = last;
  }
  return result;
}

/** Another number may start after a group such as `555-0142` or `2026-05-01`, and at a second area code. */
function mayEndNumber(atoms: Atom[], lastGroup: Chunk, gap: string): boolean {
  const isWhole = (part: Atom[]): boolean => joinTerms(part).length >= PHONE_DIGITS.least;
  return (lastGroup.atoms.length > 1 && isWhole(lastGroup.atoms)) || (gap.includes("(") && isWhole(atoms));
}

/** Whether the groups from `first` on have digits enough for a number of their own. */
function startsNumber(text: string, chunks: Chunk[], first: number): boolean {
  const atoms: Atom[] = [];
  for (const chunk of chunks.slice(first, first + PHONE_DIGITS.least)) {
    const gap = text.slice(spanOf(atoms).end, spanOf(chunk.atoms).start);
    if (!isNumber(chunk) || (atoms.length > 0 && !PHONE_GAP.test(gap))) break;
    atoms.push(...chunk.atoms);
  }
  return joinTerms(atoms).length >= PHONE_DIGITS.least;
}

function isNumber(chunk: Chunk): boolean {
  return chunk.kind === "code" && chunk.atoms.every((atom) => atom.kind === "digits");
}
