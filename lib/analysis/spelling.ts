/** How many slips a word may hold. Short words, codes and numbers are never corrected. */
export function allowedEdits(term: string): 0 | 1 | 2 {
  if (term.length < 4 || term.length > 30 || !/^\p{L}+$/u.test(term)) return 0;
  return term.length < 8 ? 1 : 2;
}

/** Terms in code-unit order. An array of strings is one. */
export interface SortedTerms {
  length: number;
  at(index: number): string | undefined;
  /** A term's code unit, or -1 past its end. It spares making a string of each term that a search passes. */
  codeAt?(index: number, position: number): number;
}

/** The index of the first term, from `low` on, that is not before `term`. */
export function lowerBound(terms: SortedTerms, term: string, low = 0, high = terms.length): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isBefore(terms, middle, term)) low = middle + 1;
    else high = middle;
  }
  return low;
}

function isBefore(terms: SortedTerms, index: number, term: string): boolean {
  if (!terms.codeAt) return (terms.at(index) as string) < term;
  for (let position = 0; position < term.length; position++) {
    const difference = terms.codeAt(index, position) - term.charCodeAt(position);
    if (difference !== 0) return difference < 0;
  }
  return false;
}

function codeAt(terms: SortedTerms, index: number, position: number): number {
  if (terms.codeAt) return terms.codeAt(index, position);
  const term = terms.at(index) as string;
  return position < term.length ? term.charCodeAt(position) : -1;
}

export function prefixRange(terms: SortedTerms, prefix: string): [from: number, to: number] {
  const from = lowerBound(terms, prefix);
  return [from, lowerBound(terms, `${prefix}\uffff`, from)];
}

/** A slip is usually made in the plain form of a word, while the text may hold only an inflected one. */
const ENDINGS = new Set(["", "s", "e", "n", "x", "d", "es", "en", "ed", "in", "ing"]);
const LONGEST_ENDING = 3;
const FEW_TERMS = 3;

/**
 * The terms within `edits` insertions, deletions, changes or swaps of a word, not counting a common ending. With two
 * edits the first letter must be right. It walks the terms like a tree, and skips every branch that is too far already.
 */
export function similarTerms(terms: SortedTerms, word: string, edits: number): string[] {
  const found: string[] = [];
  const table = emptyTable(word, word.length + edits + LONGEST_ENDING + 1);
  const path: number[] = [];
  const letters = [...new Set(word.split(""))].map((letter) => letter.charCodeAt(0)).sort((a, b) => a - b);
  const isClose = (depth: number): boolean => {
    for (let row = depth; row >= Math.max(depth - LONGEST_ENDING, word.length - edits); row--) {
      const distance = table[row * (word.length + 1) + word.length] as number;
      if (distance > edits || (row < depth && row < word.length)) continue;
      if (ENDINGS.has(String.fromCharCode(...path.slice(row, depth)))) return true;
    }
    return false;
  };
  const leastAfter = (letter: number, depth: number): number => {
    path[depth] = letter;
    return fillRow(table, word, depth + 1, letter, path[depth - 1] ?? -1);
  };
  /** The terms from `index` to `end` share their first `depth` letters, which are `least` edits from a start of the word. */
  const visit = (index: number, end: number, depth: number, least: number): void => {
    if (index < end && codeAt(terms, index, depth) < 0) {
      if (isClose(depth)) found.push(terms.at(index) as string);
      index++;
    }
    // With no edit left, only the word's own letters lead on.
    const wanted = least >= edits && depth < word.length && end - index > FEW_TERMS ? letters : undefined;
    for (let turn = 0; index < end && turn !== wanted?.length; turn++) {
      const letter = wanted ? (wanted[turn] as number) : codeAt(terms, index, depth);
      const next = leastAfter(letter, depth);
      const leadsOn = next <= edits || isClose(depth + 1);
      if (wanted && !leadsOn) continue;
      const first = wanted ? firstWith(terms, depth, letter, index, end) : index;
      index =
        first < end && codeAt(terms, first, depth) === letter ? firstWith(terms, depth, letter + 1, first, end) : first;
      if (leadsOn && first < index) visit(first, index, depth + 1, next);
    }
  };
  const [first, last] = edits > 1 ? prefixRange(terms, word.charAt(0)) : [lowerBound(terms, "a"), terms.length];
  visit(first, last, 0, 0);
  return found.filter((term) => term !== word && /^\p{L}+$/u.test(term));
}

/** A swap of two neighbouring letters counts as one edit. */
export function editDistance(word: string, term: string): number {
  const table = emptyTable(word, term.length);
  for (let row = 1; row <= term.length; row++)
    fillRow(table, word, row, term.charCodeAt(row - 1), term.charCodeAt(row - 2));
  return table.at(-1) ?? 0;
}

function emptyTable(word: string, rows: number): Uint8Array {
  const table = new Uint8Array((word.length + 1) * (rows + 1));
  for (let column = 0; column <= word.length; column++) table[column] = column;
  return table;
}

/** Among terms that share their first `depth` letters, the first whose next one is not before `letter`. */
function firstWith(terms: SortedTerms, depth: number, letter: number, low: number, high: number): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (codeAt(terms, middle, depth) < letter) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Fills the row of the edit-distance table for one more letter of a term, and answers its least value. */
function fillRow(table: Uint8Array, word: string, row: number, letter: number, previous: number): number {
  const width = word.length + 1;
  const here = row * width;
  let least = (table[here] = row);
  for (let column = 1; column < width; column++) {
    const wanted = word.charCodeAt(column - 1);
    let cost = Math.min(
      (table[here - width + column] as number) + 1,
      (table[here + column - 1] as number) + 1,
      (table[here - width + column - 1] as number) + (letter === wanted ? 0 : 1),
    );
    if (row > 1 && column > 1 && letter === word.charCodeAt(column - 2) && previous === wanted) {
      cost = Math.min(cost, (table[here - 2 * width + column - 2] as number) + 1);
    }
    table[here + column] = cost;
    least = Math.min(least, cost);
  }
  return least;
}
