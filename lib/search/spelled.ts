import { tokenize } from "@/lib/analysis/tokenize";
import { type FoundRow, textOf } from "./found-rows";

const READ_LENGTH = 20_000;

/** A term as one of the records spells it: `contraseña` for `contrasena`, `QX-4410` for `qx4410`. */
export function spelled(term: string, rows: FoundRow[]): string {
  for (const row of rows) {
    for (const { name } of row.offer.index.fields) {
      const text = textOf(row, name).slice(0, READ_LENGTH);
      const token = tokenize(text).find((one) => one.term === term);
      const written = token && text.slice(token.start, token.end);
      if (written) return /\d/.test(written) ? written : written.toLowerCase();
    }
  }
  return term;
}
