import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import type { Actor } from "@/lib/access/actor";
import { isAdmin, requireRole } from "@/lib/access/roles";
import { isPlainObject } from "@/lib/config/document";
import { nameShape } from "@/lib/config/shapes";
import { AppError, invalid, notFound } from "@/lib/errors/app-error";
import { parseInput } from "@/lib/errors/parse-input";
import { msg } from "@/lib/i18n/message";
import { translate } from "@/lib/i18n/translate";
import { currentIndexes } from "@/lib/indexing/definitions";
import { labelFor } from "@/lib/model/compile-field";
import { overrideAt, saveOverride, TUNING_ROLE, withoutOverrides } from "./overrides";
import { assertWithinReach } from "./reach";
import { DESCRIBE } from "./settings-of";
import { EVERY_LANGUAGE, TUNED_KINDS, type TunedItem, type TunedKind } from "./types";

/** What can be set from outside. SQL is not among it: only the files may hold that. */
const KEYS: Record<TunedKind, string[]> = {
  indexes: ["enabled", "entity", "fields", "filters", "columns", "date", "language", "boost", "files"],
  categories: ["enabled", "label", "index", "where", "columns", "drilldown", "attachTo"],
  definitions: ["enabled", "label", "roles", "application", "categories", "selected", "columns"],
  languages: ["stemming", "synonyms", "spelling", "operator", "sort", "saturation", "lengthNormalization"],
};

export function kindNamed(name: string): TunedKind {
  const kind = TUNED_KINDS.find((each) => each === name);
  if (!kind) throw notFound();
  return kind;
}

export function listTunedItems(actor: Actor, kind: TunedKind): TunedItem[] {
  requireRole(actor, TUNING_ROLE);
  const inFiles = withoutOverrides(() => DESCRIBE[kind](actor));
  return [...DESCRIBE[kind](actor)].map(([name, { label, settings }]) => {
    const [original, override] = [inFiles.get(name), overrideOf(kind, name)];
    const withOrigin = settings.map((setting) => ({
      ...setting,
      overridden: original !== undefined && Object.hasOwn(override, setting.key),
      fileValue: original?.settings.find(({ key }) => key === setting.key)?.value ?? null,
    }));
    return { name, label, added: !original, settings: withOrigin };
  });
}

/** Changes the given keys of an item, or adds it. A key that is null, or as the files have it, stops being overridden. */
export async function tuneItem(
  actor: Actor,
  kind: TunedKind,
  name: string,
  changes: Record<string, unknown>,
): Promise<void> {
  parseInput(z.object({ name: nameShape }), { name });
  const unknown = Object.keys(changes).filter((key) => !KEYS[kind].includes(key));
  if (unknown.length > 0) throw invalid(Object.fromEntries(unknown.map((key) => [key, msg("errors.unknownField")])));
  const item = listTunedItems(actor, kind).find((each) => each.name === name);
  const isNew = ([key, value]: [string, unknown]): boolean =>
    !isDeepStrictEqual(value, item?.settings.find((setting) => setting.key === key)?.value);
  if (!isAdmin(actor)) assertWithinReach(actor, Object.fromEntries(Object.entries(changes).filter(isNew)));
  // One language may need the files' value to stand against a change for every language.
  const inherited = kind === "languages" && name !== EVERY_LANGUAGE ? overrideOf(kind, EVERY_LANGUAGE) : {};
  const entries = Object.entries({ ...overrideOf(kind, name), ...changes }).flatMap(([key, value]) => {
    const fileValue = item?.added ? undefined : item?.settings.find((setting) => setting.key === key)?.fileValue;
    const own = isPlainObject(value) && isPlainObject(fileValue) ? differing(value, fileValue) : value;
    const isEmpty = own === null || own === "" || (isPlainObject(own) && Object.keys(own).length === 0);
    // A list that no file has counts as empty.
    const isUsual = isDeepStrictEqual(own, fileValue ?? []) && !Object.hasOwn(inherited, key);
    return isEmpty || isUsual ? [] : [[key, own]];
  });
  const title = titleOf(
    actor,
    kind,
    item?.label ?? (typeof changes.label === "string" ? changes.label : labelFor(name)),
  );
  await saveOverride(actor, pathOf(kind, name), entries.length > 0 ? Object.fromEntries(entries) : undefined, {
    title,
    action: item ? "update" : "create",
  });
}

/** Goes back to what the files say. An item that they do not have is removed. */
export async function resetItem(actor: Actor, kind: TunedKind, name: string): Promise<void> {
  const item = listTunedItems(actor, kind).find((each) => each.name === name);
  if (item?.added && kind !== "definitions" && kind !== "languages") requireUnused(actor, kind, item);
  await saveOverride(actor, pathOf(kind, name), undefined, {
    title: titleOf(actor, kind, item?.label ?? name),
    action: item?.added ? "delete" : "update",
  });
}

/** Search categories stand on indexes, and search definitions on search categories. */
function requireUnused(actor: Actor, kind: "indexes" | "categories", { name, label }: TunedItem): void {
  const usersIn = (other: TunedKind, key: string): TunedItem[] =>
    listTunedItems(actor, other).filter(({ settings }) =>
      settings.some((setting) => setting.key === key && [setting.value].flat().includes(name)),
    );
  // An index brings a search category of its own name, which goes with it unless something was set on that.
  const isSet = (category: TunedItem): boolean => Object.keys(overrideOf("categories", category.name)).length > 0;
  const users = [
    ...(kind === "indexes" ? usersIn("categories", "index").filter(isSet) : []),
    ...(kind === "indexes" || !currentIndexes().has(name) ? usersIn("definitions", "categories") : []),
  ];
  if (users.length === 0) return;
  throw new AppError(
    "conflict",
    msg("tuning.inUse", { name: label, users: users.map((user) => user.label).join(", ") }),
  );
}

function titleOf({ locale }: Actor, kind: TunedKind, label: string): string {
  return `${translate(msg(`tuning.tabs.${kind}`), locale)} › ${label}`;
}

function differing(given: Record<string, unknown>, original: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(Object.entries(given).filter(([key, value]) => !isDeepStrictEqual(value, original[key])));
}

function overrideOf(kind: TunedKind, name: string): Record<string, unknown> {
  const override = overrideAt(pathOf(kind, name));
  return isPlainObject(override) ? override : {};
}

function pathOf(kind: TunedKind, name: string): string[] {
  return kind === "languages" && name === EVERY_LANGUAGE ? ["settings"] : [kind, name];
}
