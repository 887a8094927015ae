import { parse, stringify } from "yaml";
import { lockUntilCommit, transaction } from "@/db/client";
import type { Actor } from "@/lib/access/actor";
import { requireRole } from "@/lib/access/roles";
import { appendEvent } from "@/lib/audit/append";
import { type Config, currentConfig, derived, withConfig } from "@/lib/config/current";
import { isPlainObject } from "@/lib/config/document";
import { mergeValues } from "@/lib/config/merge";
import { readStoredConfig, reloadConfig, saveStoredConfig, STORED_PREFIX } from "@/lib/config/stored";
import { invalid, isAppError } from "@/lib/errors/app-error";
import { currentModel } from "@/lib/model/model";

export const TUNING_ROLE = "catalog-admin";

interface OverrideEvent {
  title: string;
  action?: "create" | "update" | "delete";
}

/** Stored documents apply in name order, and this one comes after the demo's and the imports'. */
const DOCUMENT = "~search";

/** Runs `read` as if nothing had been changed in the browser. */
export function withoutOverrides<T>(read: () => T): T {
  const config = derived("search.withoutOverrides", (): Config => {
    const documents = currentConfig().documents.filter(({ file }) => file !== STORED_PREFIX + DOCUMENT);
    const data = documents.reduce<unknown>((merged, document) => mergeValues(merged, document.data), {});
    return { data: data as Config["data"], documents, derived: new Map([["model", currentModel()]]) };
  });
  return withConfig(config, read);
}

/** What is overridden at a path under `search`. */
export function overrideAt(path: string[]): unknown {
  return valueAt(currentConfig().documents.find(({ file }) => file === STORED_PREFIX + DOCUMENT)?.data.search, path);
}

/**
 * Replaces the override at a path under `search`, or with `undefined` removes it. A result with errors is refused.
 * `event` is what the audit log calls it.
 */
export async function saveOverride(
  actor: Actor,
  path: string[],
  value: unknown,
  { title, action = "update" }: OverrideEvent,
): Promise<void> {
  requireRole(actor, TUNING_ROLE);
  await transaction(async () => {
    await lockUntilCommit("switchboard.config");
    const { search } = parse((await readStoredConfig(DOCUMENT)) ?? "{}") as { search?: unknown };
    const next = withValueAt(search, path, value);
    await saveStoredConfig({ [DOCUMENT]: next === undefined ? null : stringify({ search: next }) }).catch(
      (error: unknown) => {
        throw onItsKey(error, path);
      },
    );
    const flat = (part: unknown): Record<string, unknown> => (isPlainObject(part) ? part : { value: part ?? null });
    await appendEvent(actor, {
      action,
      entity: "tuning",
      id: path.join("."),
      title,
      before: action === "create" ? undefined : flat(valueAt(search, path) ?? {}),
      after: action === "delete" ? undefined : flat(value ?? {}),
    });
  });
  await reloadConfig();
}

/** A configuration error in one key of the item becomes an error of that field, without the path that leads to it. */
function onItsKey(error: unknown, path: string[]): unknown {
  const text = isAppError(error, "invalid") && typeof error.text === "object" ? error.text.values?.errors : undefined;
  const start = `search.${path.join(".")}.`;
  const [before, ...findings] = String(text).split(start);
  const fields = findings.map((finding) => /^(\w+)[^:]*: ([^]*)/.exec(finding)?.slice(1) ?? []);
  if (before !== "" || fields.some((field) => field.length === 0)) return error;
  return invalid(Object.fromEntries(fields.map(([key, reason = ""]) => [key, reason.trim()])));
}

function valueAt(tree: unknown, path: string[]): unknown {
  return path.reduce((part, key) => (isPlainObject(part) && Object.hasOwn(part, key) ? part[key] : undefined), tree);
}

/** Branches that end up empty are dropped. */
function withValueAt(tree: unknown, [key, ...rest]: string[], value: unknown): unknown {
  if (key === undefined) return value;
  const entries = new Map(Object.entries(isPlainObject(tree) ? tree : {}));
  const inner = withValueAt(entries.get(key), rest, value);
  if (inner === undefined) entries.delete(key);
  else entries.set(key, inner);
  return entries.size > 0 ? Object.fromEntries(entries) : undefined;
}
