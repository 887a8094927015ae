import { isEmbedded } from "@/db/client";
import type { Actor } from "@/lib/access/actor";
import { isAdmin, managesCatalogs } from "@/lib/access/roles";
import type { Choice } from "@/lib/catalogs/hierarchy";
import type { ImportOptions } from "./import-options";
import { linkNamesFor } from "./link-names";
import { importTargetsFor } from "./open-import";
import { plainName } from "./synonyms";
import type { ImportOffer, TargetChoice } from "./views";

// What the import screen starts from.

export function importOfferFor(actor: Actor): ImportOffer {
  return {
    targets: importTargetsFor(actor),
    mayCreateTable: isAdmin(actor),
    mayCreateCategories: managesCatalogs(actor),
    blocksOthers: isEmbedded(),
  };
}

/** What the link to the import screen asks for. */
export interface AskedImport {
  into?: string;
  category?: string;
}

/** The options of an upload that has none yet. With a category, only what can go into categories is suggested. */
export function startingOptions(
  { targets, mayCreateCategories }: ImportOffer,
  fileName: string,
  asked: AskedImport,
): ImportOptions {
  const category = mayCreateCategories && typeof asked.category === "string" ? asked.category : undefined;
  if (!category) return { into: suggestTarget(targets, fileName, asked.into) };
  const catalogued = targets.filter(({ links }) => links.includes("categories"));
  const into = suggestTarget(catalogued, fileName, asked.into) || catalogued[0]?.name;
  return into ? { into, categoriesUnder: category } : { into: "" };
}

/** The one that was asked for, else the one that the file's name speaks of, else none. */
function suggestTarget(targets: TargetChoice[], fileName: string, asked: string | undefined): string {
  const wanted = asked ?? (/\.(pdf|docx|md)$/i.test(fileName) ? "literature" : undefined);
  const mentioned = targets
    .filter(({ name, label }) => [name, label].some((text) => plainName(fileName).includes(plainName(text))))
    .sort((a, b) => b.name.length - a.name.length);
  return (targets.find(({ name }) => name === wanted) ?? mentioned[0])?.name ?? "";
}

/** The stored categories and organizations with their names, for the pickers. */
export async function chosenLinksOf(
  actor: Actor,
  options: ImportOptions,
): Promise<Record<"categories" | "organizations" | "categoriesUnder", Choice[]>> {
  const names = linkNamesFor(actor);
  const chosen = async (kind: "categories" | "organizations", values: string[] = []): Promise<Choice[]> => {
    const known = values.length > 0 ? await names(kind) : undefined;
    return values.map((value) => ({ value, label: known?.nameOf(value) ?? value }));
  };
  return {
    categories: await chosen("categories", options.categories),
    organizations: await chosen("organizations", options.organizations),
    categoriesUnder: await chosen("categories", options.categoriesUnder ? [options.categoriesUnder] : []),
  };
}
