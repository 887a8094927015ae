import type { Actor } from "@/lib/access/actor";
import type { Choice } from "@/lib/catalogs/hierarchy";
import type { ImportOptions } from "./import-options";
import { linkNamesFor } from "./link-names";
import { plainName } from "./synonyms";
import type { TargetChoice } from "./views";

// What the import screen starts from.

/** The one that was asked for, else the one that the file's name speaks of, else none. */
export function suggestTarget(targets: TargetChoice[], fileName: string, asked: string | undefined): string {
  const wanted = asked ?? (/\.(pdf|docx|md)$/i.test(fileName) ? "literature" : undefined);
  const mentioned = targets
    .filter(({ name, label }) => [name, label].some((text) => plainName(fileName).includes(plainName(text))))
    .sort((a, b) => b.name.length - a.name.length);
  return (targets.find(({ name }) => name === wanted) ?? mentioned[0])?.name ?? "";
}

/** The stored categories and organizations with their names, for the pickers. */
export async function chosenLinksOf(
  actor: Actor,
  options: ImportOptions | null,
): Promise<Record<"categories" | "organizations", Choice[]>> {
  const names = linkNamesFor(actor);
  const chosen = async (kind: "categories" | "organizations"): Promise<Choice[]> => {
    const values = options?.[kind] ?? [];
    const known = values.length > 0 ? await names(kind) : undefined;
    return values.map((value) => ({ value, label: known?.nameOf(value) ?? value }));
  };
  return { categories: await chosen("categories"), organizations: await chosen("organizations") };
}
