/** The boxes of the advanced form. */
export interface QueryParts {
  all: string;
  phrase: string;
  any: string;
  none: string;
  near: string;
  distance: number;
  /** The one field to look in, or none. */
  field: string;
}

/** The query that the form stands for. It lands in the search box, where it also teaches the syntax. */
export function composeQuery({ all, phrase, any, none, near, distance, field }: QueryParts): string {
  const placed = (clause: string): string => (field ? `${field}:${clause}` : clause);
  const oneOf = (clauses: string[]): string[] => (clauses.length > 1 ? [`(${clauses.join(" OR ")})`] : clauses);
  const nearWords = wordsOf(near).map(placed);
  const quoted = phrase.replace(/["“”„]/g, " ").trim();
  return [
    ...wordsOf(all).map(placed),
    ...(quoted ? [placed(`"${quoted}"`)] : []),
    ...oneOf(wordsOf(any).map(placed)),
    ...(nearWords.length > 0 ? [nearWords.join(` NEAR/${distance} `)] : []),
    ...wordsOf(none).map((word) => `NOT ${placed(word)}`),
  ].join(" AND ");
}

/** What is typed in a box is words, even where it looks like syntax. */
function wordsOf(text: string): string[] {
  return text
    .split(/[\s"“”„(),:]+/)
    .map((word) => word.replace(/^[-+]+/, "").replace(/^(AND|OR|NOT|NEAR)\b/, (operator) => operator.toLowerCase()))
    .filter((word) => /[\p{L}\p{N}]/u.test(word));
}
