import { fold } from "./fold";
import { type QueryNode, wantedLeaves } from "./query";
import { stem } from "./stem";
import { type Token, tokenize } from "./tokenize";

/** Offsets in UTF-16 code units, as `slice` takes them. */
export type Range = [start: number, end: number];

/** Plain text, and the parts of it to mark. */
export interface Excerpt {
  text: string;
  highlights: Range[];
}

export interface Highlighter {
  /** The parts of a short text, such as a title, that the query matches. */
  ranges(text: string): Range[];
  /** The passage that shows most of the query, or else the text's beginning. White space is collapsed. */
  snippet(text: string, length?: number): Excerpt;
  /** Where to begin reading a long text: at the start of a line shortly before that passage. */
  locate(text: string): number;
}

interface Mark {
  start: number;
  end: number;
  /** Which word or phrase of the query it shows. */
  leaf: number;
}

/** A part of a long text that starts at `from`, with its best passage `at`. */
interface Piece {
  from: number;
  text: string;
  marks: Mark[];
  at: number;
  score: number;
}

const SNIPPET_LENGTH = 200;
const LEAD_IN = 40;
/** A long text is read in pieces, and only so many of those that may hold a match are analyzed. */
const PIECE = { length: 4000, overlap: 200, mostMatching: 12, mostInVain: 60 };

/** `language` is the record's. Pass an empty one to switch stemming off. */
export function highlighter(query: QueryNode | null, language: string): Highlighter {
  const leaves = query ? wantedLeaves(query) : [];
  const terms = new Map<string, number>();
  const stems = new Map<string, number>();
  const prefixes: [string, number][] = [];
  const phrases: [string[], number][] = [];
  leaves.forEach((node, leaf) => {
    if (node.type === "phrase") return phrases.push([node.terms, leaf]);
    terms.set(node.term, leaf);
    if (!node.literal) stems.set(stem(node.term, language), leaf);
    if (node.prefix) prefixes.push([node.term, leaf]);
  });
  const initials = new Set([...stems.keys()].map((term) => term[0]));
  const clues = [...terms.keys(), ...stems.keys(), ...phrases.map(([words]) => longest(words))];

  const leafOf = ({ term }: Token): number | undefined =>
    terms.get(term) ??
    (initials.has(term[0]) ? stems.get(stem(term, language)) : undefined) ??
    prefixes.find(([prefix]) => term.startsWith(prefix))?.[1];

  function marksIn(text: string): Mark[] {
    if (leaves.length === 0) return [];
    const tokens = tokenize(text);
    const marks = phrases.flatMap(([words, leaf]) => phraseMarks(tokens, words, leaf));
    for (const token of tokens) {
      const leaf = leafOf(token);
      if (leaf !== undefined) marks.push({ start: token.start, end: token.end, leaf });
    }
    return marks.sort((a, b) => a.start - b.start);
  }

  function bestPiece(whole: string, length: number): Piece | undefined {
    let best: Piece | undefined;
    let [matching, inVain] = [0, 0];
    for (let from = 0; from < whole.length; from += PIECE.length) {
      const piece = whole.slice(from, from + PIECE.length + PIECE.overlap);
      if (from > 0 && !holdsAny(piece, clues)) continue;
      const text = piece.replace(/\s+/g, " ").trim();
      const marks = marksIn(text);
      const window = bestWindow(marks, length - LEAD_IN);
      if (!best || window.score > best.score) best = { from, text, marks, ...window };
      if (marks.length > 0 ? ++matching === PIECE.mostMatching : ++inVain === PIECE.mostInVain) break;
    }
    return best;
  }

  function locate(whole: string): number {
    const from = bestPiece(whole, SNIPPET_LENGTH)?.from ?? 0;
    const lineStart = whole.lastIndexOf("\n", from) + 1;
    return from - lineStart < PIECE.length ? lineStart : from;
  }

  function snippet(whole: string, length = SNIPPET_LENGTH): Excerpt {
    const best = bestPiece(whole, length);
    if (!best) return { text: "", highlights: [] };
    const [start, end] = passage(best.text, best.at, length);
    const lead = best.from + start > 0 ? "… " : "";
    const goesOn = end < best.text.length || best.from + PIECE.length + PIECE.overlap < whole.length;
    const shown = merge(best.marks).filter(([from, to]) => to > start && from < end);
    const place = (offset: number): number => Math.min(Math.max(offset, start), end) - start + lead.length;
    return {
      text: lead + best.text.slice(start, end) + (goesOn ? " …" : ""),
      highlights: shown.map(([from, to]) => [place(from), place(to)]),
    };
  }

  return { ranges: (text) => merge(marksIn(text)), snippet, locate };
}

function phraseMarks(tokens: Token[], words: string[], leaf: number): Mark[] {
  const atoms = tokens.filter((token) => !token.extra);
  return atoms.flatMap(({ start }, at) => {
    const matches = words.every((word, offset) => atoms[at + offset]?.term === word);
    return matches ? [{ start, end: atoms[at + words.length - 1]?.end ?? start, leaf }] : [];
  });
}

function holdsAny(text: string, clues: string[]): boolean {
  const folded = fold(text);
  return clues.some((clue) => folded.includes(clue));
}

function longest(words: string[]): string {
  return words.reduce((best, word) => (word.length > best.length ? word : best), "");
}

/** Different words of the query count for much more than one word again. */
function bestWindow(marks: Mark[], length: number): { at: number; score: number } {
  let best = { at: 0, score: 0 };
  marks.forEach(({ start }, first) => {
    let last = first + 1;
    while ((marks[last]?.end ?? Infinity) <= start + length) last++;
    const different = new Set(marks.slice(first, last).map((mark) => mark.leaf)).size;
    const score = different + Math.min(last - first, 3) / 4;
    if (score > best.score) best = { at: start, score };
  });
  return best;
}

/** Starts at a sentence where one begins shortly before the match, and never cuts a word or a character in two. */
function passage(text: string, at: number, length: number): Range {
  let start = Math.max(0, Math.min(at - LEAD_IN, text.length - length));
  if (start > 0) {
    const lead = text.slice(start, at);
    const boundary = /[.!?。] ?(?=\P{Ll}|$)/u.exec(lead) ?? / /.exec(lead);
    start += boundary ? boundary.index + boundary[0].length : 0;
    if (text[start] === " ") start++;
    // The mark between two fields.
    if (text.startsWith("· ", start)) start += 2;
  }
  let end = Math.min(text.length, start + length);
  const space = text.lastIndexOf(" ", end);
  if (end < text.length && space > end - 30) end = space;
  const whole = (offset: number): number => (/[\udc00-\udfff]/.test(text.charAt(offset)) ? offset - 1 : offset);
  return [whole(start), whole(end)];
}

function merge(marks: Mark[]): Range[] {
  const ranges: Range[] = [];
  for (const { start, end } of marks) {
    const last = ranges.at(-1);
    if (last && start <= last[1]) last[1] = Math.max(last[1], end);
    else ranges.push([start, end]);
  }
  return ranges;
}
