import { api } from "@/components/ui/api";
import type { ChoicesQuery } from "@/lib/catalogs/choices";
import type { Choice } from "@/lib/catalogs/hierarchy";

/** Options for a combobox. The server is asked at every opening, so a picker never offers yesterday's rights. */
export function choiceSource(
  kind: ChoicesQuery["kind"],
  narrowing: Partial<Pick<ChoicesQuery, "for" | "entity">> = {},
): (text: string, signal: AbortSignal) => Promise<Choice[]> {
  return async (q, signal) =>
    (await api<{ choices: Choice[] }>("/access/choices", { query: { kind, q, ...narrowing }, signal })).choices;
}
