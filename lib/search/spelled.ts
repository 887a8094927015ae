import { type FoundRow, textOf } from "./found-rows";
import { spelledIn } from "./hit-rules";

/** A term as one of the records spells it. */
export function spelled(term: string, rows: FoundRow[]): string {
  const texts = rows.flatMap((row) => row.offer.index.fields.map(({ name }) => textOf(row, name)));
  return spelledIn(term, texts);
}
