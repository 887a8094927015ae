import type { Actor } from "@/lib/access/actor";
import { requireRole } from "@/lib/access/roles";
import { changingCatalogs, createCategory, newCategoryShape } from "@/lib/catalogs/categories";
import { pathTo } from "@/lib/catalogs/hierarchy";
import { wholeCategoryTree } from "@/lib/catalogs/trees";
import type { AppError } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";
import type { Cell } from "@/lib/text/table";
import { type LinkNames, linkNamesFor, pathNames, requireIds } from "./link-names";
import type { ImportPlan } from "./plan";
import { readCell } from "./read-cell";
import { refusal, rowProblem } from "./refusal";
import type { ImportTarget, ReadyRow, Slot } from "./target";

// The option `categoriesUnder`: a file's categories are paths below one category, and the missing ones are created.

const SLOT = "@categories";
const HEADERS = ["category", "folder", "section", "topic", "kategorie", "ordner", "categoría", "carpeta"];
const MOST_CATEGORIES = 1000;
const NAMES_IN_NOTE = 10;

/** Without the option these headers are not guessed at, since their values would have to name categories that exist. */
export function withCategoryHeaders(slots: Slot[]): Slot[] {
  return slots.map((slot) => (slot.name === SLOT ? { ...slot, synonyms: HEADERS } : slot));
}

/**
 * Creates the categories, and gives a plan that files each row under them. A new record without any goes into `under`.
 * `reopen` makes the target anew, with categories to add to every record: it keeps the tree that it has once read.
 */
export async function withFileCategories(
  actor: Actor,
  plan: ImportPlan,
  { under, mostRows = Infinity }: { under: string; mostRows?: number },
  reopen: (added?: string[]) => Promise<ImportTarget>,
): Promise<ImportPlan> {
  requireRole(actor, "catalog-admin");
  const known = await linkNamesFor(actor)("categories");
  const [top = ""] = requireIds(known, under);
  const paths = await pathsIn(plan, mostRows);
  if (!plan.target.slots.some(({ name }) => name === SLOT)) throw refusal("categoriesUnderRecords");
  if (!paths) {
    const target = { ...(await reopen([top])), slots: plan.target.slots };
    return { ...plan, target, notes: [...plan.notes, msg("transfer.notes.noCategoryColumn")] };
  }

  const { ids, created } = await changingCatalogs(() => createMissing(actor, top, paths, known));
  const filed = (row: ReadyRow, position: number): ReadyRow => {
    const texts = row.values[SLOT] as string[] | null | undefined;
    const own = (texts ?? []).map((text) => {
      const id = ids.get(text);
      if (!id) throw rowProblem(position, SLOT, "categoryName");
      return id;
    });
    return { ...row, values: { ...row.values, [SLOT]: own.length > 0 ? own : undefined }, categoriesIfNew: [top] };
  };
  const target = await reopen();
  const names = created.slice(0, NAMES_IN_NOTE).join(", ") + (created.length > NAMES_IN_NOTE ? ", …" : "");
  const note = created.length > 0 ? [msg("transfer.notes.newCategories", { count: created.length, names })] : [];
  return {
    ...plan,
    target: { ...target, slots: plan.target.slots, write: async (rows) => target.write(rows.map(filed)) },
    notes: [...plan.notes, ...note],
  };
}

/** The different paths in the column of categories. Undefined when there is no such column. */
async function pathsIn({ table, pairings, zone }: ImportPlan, mostRows: number): Promise<Set<string> | undefined> {
  const pairing = pairings.find(({ slot }) => slot.name === SLOT);
  if (!pairing) return undefined;
  const paths = new Set<string>();
  const add = (cell: Cell): void => {
    const read = readCell(cell, pairing.slot, { zone, isJson: false, onZoneUsed: () => undefined });
    if (read.problem === undefined) for (const text of (read.value as string[] | null) ?? []) paths.add(text);
    if (paths.size > MOST_CATEGORIES) throw tooMany();
  };
  const known = table.cellsOf?.(pairing.index);
  known?.forEach(add);
  let count = 0;
  for await (const { cells, fault } of known ? [] : table.rows()) {
    if (!fault) add(cells[pairing.index]);
    if (++count >= mostRows) break;
  }
  return paths;
}

async function createMissing(
  actor: Actor,
  top: string,
  paths: Set<string>,
  known: LinkNames,
): Promise<{ ids: Map<string, string>; created: string[] }> {
  const tree = await wholeCategoryTree();
  const plain = (name = ""): string => pathNames(name).join("/").toLowerCase();
  const places = new Map(
    [...tree.nodes.values()].toReversed().map(({ id, name, parent }) => [`${parent} ${plain(name)}`, id]),
  );
  const above = pathTo(tree, top).map(({ name }) => plain(name));
  const [ids, created] = [new Map<string, string>(), [] as string[]];
  for (const path of [...paths].sort((a, b) => a.localeCompare(b))) {
    const exported = exportedAs(path, known);
    if (exported) {
      ids.set(path, exported);
      continue;
    }
    const names = pathNames(path).filter(Boolean);
    if (!names.every((name) => newCategoryShape.safeParse({ name }).success)) continue;
    // An export has whole paths, which start with the way to the chosen category.
    const isWhole = above.every((name, depth) => name === plain(names[depth]));
    let parent = top;
    for (let rest = isWhole ? names.slice(above.length) : names; rest.length > 0;) {
      // A category's own name may have a slash in it.
      const placeOf = (count: number): string => `${parent} ${plain(rest.slice(0, count).join("/"))}`;
      const taken =
        1 +
        Math.max(
          0,
          rest.findLastIndex((_, at) => places.has(placeOf(at + 1))),
        );
      const [place, name] = [placeOf(taken), rest[0] as string];
      rest = rest.slice(taken);
      if (!places.has(place) && created.push(name) > MOST_CATEGORIES) throw tooMany();
      parent = places.get(place) ?? (await createCategory(actor, { name, parent })).id;
      places.set(place, parent);
    }
    ids.set(path, parent);
  }
  return { ids, created };
}

/** The category for which an export writes this id or path. A copy of it would lack its privacy, and so widen who sees. */
function exportedAs(text: string, known: LinkNames): string | undefined {
  const found = known.find(text);
  const [id] = found.problem === undefined ? found.ids : [];
  return id && known.nameOf(id) === text && (id === text || pathNames(text).length > 1) ? id : undefined;
}

function tooMany(): AppError {
  return refusal("tooManyCategories", { limit: MOST_CATEGORIES }, "too_large");
}
