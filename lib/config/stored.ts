import { eq, sql } from "drizzle-orm";
import { db, lockUntilCommit, transaction } from "@/db/client";
import { storedConfig } from "@/db/schema/config";
import { singleton } from "@/lib/process/singleton";
import { type Config, withConfig } from "./current";
import type { ConfigText } from "./document";

/** Set by lib/portal, which knows every section and so is the one that can load the whole configuration. */
export interface ConfigLoader {
  /** The configuration as this transaction sees it. Throws an `invalid` error when that brings new errors. */
  pending(): Promise<Config>;
  reload(): Promise<void>;
}

const state = singleton("configLoader", () => ({ loader: undefined as ConfigLoader | undefined }));

export const STORED_PREFIX = "stored:";

export async function readStoredTexts(): Promise<ConfigText[]> {
  const rows = await db
    .select()
    .from(storedConfig)
    .orderBy(sql`${storedConfig.name} COLLATE "C"`);
  return rows.map(({ name, yaml }) => ({ file: STORED_PREFIX + name, text: yaml }));
}

export async function readStoredConfig(name: string): Promise<string | undefined> {
  const [row] = await db.select().from(storedConfig).where(eq(storedConfig.name, name));
  return row?.yaml;
}

/**
 * Stores YAML documents by name (`null` removes one), unless they have errors. The caller checks the right, audits,
 * and calls `reloadConfig` after its transaction. Other processes follow within seconds.
 */
export function saveStoredConfig(documents: Record<string, string | null>): Promise<void> {
  return transaction(async () => {
    await lockUntilCommit("switchboard.config");
    for (const [name, yaml] of Object.entries(documents)) {
      await db.delete(storedConfig).where(eq(storedConfig.name, name));
      if (yaml !== null) await db.insert(storedConfig).values({ name, yaml });
    }
    await loader().pending();
  });
}

/** Reads files, stored documents and the database's tables again, and prepares every feature for the result. */
export function reloadConfig(): Promise<void> {
  return loader().reload();
}

/** Runs `work` with the documents and tables that the surrounding transaction has made but not yet committed. */
export async function withPendingConfig<T>(work: () => Promise<T>): Promise<T> {
  return withConfig(await loader().pending(), work);
}

export function setConfigLoader(loader: ConfigLoader): void {
  state.loader = loader;
}

function loader(): ConfigLoader {
  if (!state.loader) throw new Error("The portal is not open.");
  return state.loader;
}
