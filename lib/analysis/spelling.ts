/** How many slips a word may hold. Short words, codes and numbers are never corrected. */
export function allowedEdits(term: string): 0 | 1 | 2 {
  if (term.length < 4 || term.length > 30 || !/^\p{L}+$/u.test(term)) return 0;
  return term.length < 8 ? 1 : 2;
}

/** Terms in code-unit order. An array of strings is one. */
export interface SortedTerms {
  length: number;
  at(index: number): string | undefined;
}

/** The index of the first term, from `low` on, that is not before `term`. */
export function lowerBound(terms: SortedTerms, term: string, low = 0, high = terms.length): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((terms.at(middle) as string) < term) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function prefixRange(terms: SortedTerms, prefix: string): [from: number, to: number] {
  const from = lowerBound(terms, prefix);
  return [from, lowerBound(terms, `${prefix}\uffff`, from)];
}

/** A slip is usually made in the plain form of a word, while the text may hold only an inflected one. */
const ENDINGS = new Set(["", "s", "e", "n", "x", "d", "es", "en", "ed", "in", "ing"]);
const LONGEST_ENDING = 3;

/**
 * The terms within `edits` insertions, deletions, changes or swaps of a word, not counting a common ending. With two
 * edits the first letter must be right. It walks the terms like a tree, and skips every branch that is too far already.
 */
export function similarTerms(terms: SortedTerms, word: string, edits: number): string[] {
  const found: string[] = [];
  const table = emptyTable(word, word.length + edits + LONGEST_ENDING + 1);
  const isClose = (term: string, depth: number): boolean => {
    for (let row = depth; row >= Math.max(depth - LONGEST_ENDING, word.length - edits); row--) {
      const distance = table[row * (word.length + 1) + word.length] as number;
      if (distance <= edits && (row === depth || row >= word.length) && ENDINGS.has(term.slice(row, depth)))
        return true;
    }
    return false;
  };
  const [first, last] = edits > 1 ? prefixRange(terms, word.charAt(0)) : [lowerBound(terms, "a"), terms.length];
  let path = "";
  for (let index = first; index < last;) {
    const term = terms.at(index) as string;
    let depth = 0;
    while (depth < path.length && path[depth] === term[depth]) depth++;
    let reachable = true;
    while (reachable && depth < term.length) {
      reachable = fillRow(table, word, term, ++depth) <= edits || isClose(term, depth);
    }
    path = term.slice(0, depth);
    if (reachable && term !== word && isClose(term, depth)) found.push(term);
    index = reachable ? index + 1 : endOfBranch(terms, path, index, last);
  }
  return found.filter((term) => /^\p{L}+$/u.test(term));
}

/** A swap of two neighbouring letters counts as one edit. */
export function editDistance(word: string, term: string): number {
  const table = emptyTable(word, term.length);
  for (let row = 1; row <= term.length; row++) fillRow(table, word, term, row);
  return table.at(-1) ?? 0;
}

function emptyTable(word: string, rows: number): Uint8Array {
  const table = new Uint8Array((word.length + 1) * (rows + 1));
  for (let column = 0; column <= word.length; column++) table[column] = column;
  return table;
}

/** Most branches are short, so look nearby first. */
function endOfBranch(terms: SortedTerms, path: string, index: number, last: number): number {
  const bound = `${path}\uffff`;
  let step = 1;
  while (index + step < last && (terms.at(index + step) as string) < bound) step *= 4;
  return lowerBound(terms, bound, index + 1 + (step >> 2), Math.min(index + step, last));
}

/** Fills one row of the edit-distance table and answers its least value. */
function fillRow(table: Uint8Array, word: string, term: string, row: number): number {
  const width = word.length + 1;
  const here = row * width;
  const letter = term.charCodeAt(row - 1);
  let least = (table[here] = row);
  for (let column = 1; column < width; column++) {
    const wanted = word.charCodeAt(column - 1);
    let cost = Math.min(
      (table[here - width + column] as number) + 1,
      (table[here + column - 1] as number) + 1,
      (table[here - width + column - 1] as number) + (letter === wanted ? 0 : 1),
    );
    if (row > 1 && column > 1 && letter === word.charCodeAt(column - 2) && term.charCodeAt(row - 2) === wanted) {
      cost = Math.min(cost, (table[here - 2 * width + column - 2] as number) + 1);
    }
    table[here + column] = cost;
    least = Math.min(least, cost);
  }
  return least;
}
