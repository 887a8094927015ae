import { type Atom, type Chunk, joinTerms, readChunks, spanOf } from "./atoms";

export interface Token {
  /** Folded, and not stemmed. */
  term: string;
  /** Counted in atoms. Two words are neighbours when their positions differ by one. */
  position: number;
  start: number;
  end: number;
  /** Another spelling of atoms that are tokens already, such as `qx4410`. It does not add to the text's length. */
  extra: boolean;
}

/** Starts a term that stands for a whole code, phone number, title or key. No word can start with it. */
export const EXACT_MARK = "=";

const MAX_TERM_LENGTH = 120;
const MAX_ATOMS_FOR_EVERY_JOIN = 8;
/** `3.5` is not `35`, but `2031-7748` is `20317748`. */
const MIN_JOINED_DIGITS = 5;
/** A number is often quoted without its country code, without its area code, or by its last digits. */
const NATIONAL_DIGITS = 10;
const PHONE_ENDINGS = [NATIONAL_DIGITS, 9, 7, 4];

/** Every term under which a text is found. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  let position = 0;
  for (const chunk of readChunks(text)) {
    const first = position;
    for (const { term, start, end } of chunk.atoms)
      tokens.push({ term, position: position++, start, end, extra: false });
    if (chunk.kind === "word") continue;
    for (const [term, from, to] of otherSpellings(chunk)) {
      if (term.length > MAX_TERM_LENGTH) continue;
      tokens.push({ term, position: first + from, ...spanOf(chunk.atoms.slice(from, to)), extra: true });
    }
  }
  return tokens;
}

/** The term that a title or key shares with a query that spells out all of it and nothing else. */
export function exactTerm(text: string): string | undefined {
  if (text.length > 2 * MAX_TERM_LENGTH) return undefined;
  const chunks = readChunks(text);
  const atoms: Atom[] = [];
  for (const chunk of chunks) atoms.push(...chunk.atoms);
  const whole = joined(atoms) ?? atoms.map((atom) => atom.term).join(".");
  if (whole === "" || whole.length >= MAX_TERM_LENGTH) return undefined;
  return EXACT_MARK + (chunks.length === 1 && chunks[0]?.kind === "phone" ? nationalNumber(whole) : whole);
}

/** The atoms as one term, unless that would read as another number. */
export function joined(atoms: readonly Atom[]): string | undefined {
  const term = joinTerms(atoms);
  const misleading = atoms.length > 1 && term.length < MIN_JOINED_DIGITS && /^\d+$/.test(term);
  return misleading ? undefined : term;
}

export function nationalNumber(digits: string): string {
  return digits.slice(-NATIONAL_DIGITS);
}

/** A term, and the atoms that it covers. */
type Spelling = [term: string, from: number, to: number];

function otherSpellings({ kind, atoms }: Chunk): Spelling[] {
  const spellings: Spelling[] = [];
  const add = (from: number, to: number): void => {
    const term = to - from > 1 && joined(atoms.slice(from, to));
    if (term) spellings.push([term, from, to]);
  };
  if (kind === "script") {
    for (let from = 0; from + 2 <= atoms.length; from++) add(from, from + 2);
    return spellings;
  }
  if (atoms.length > MAX_ATOMS_FOR_EVERY_JOIN) add(0, atoms.length);
  else for (let from = 0; from < atoms.length; from++) for (let to = from + 2; to <= atoms.length; to++) add(from, to);

  const whole = joined(atoms);
  if (whole && kind === "code") spellings.push([EXACT_MARK + whole, 0, atoms.length]);
  if (whole && kind === "phone") {
    const known = new Set([...atoms.map((atom) => atom.term), ...spellings.map(([term]) => term)]);
    const endings = whole.length < NATIONAL_DIGITS ? [] : PHONE_ENDINGS.map((length) => whole.slice(-length));
    for (const term of [...endings, EXACT_MARK + nationalNumber(whole)]) {
      if (!known.has(term)) spellings.push([term, 0, atoms.length]);
    }
  }
  return spellings;
}
