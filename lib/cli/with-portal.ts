import { closeDatabase } from "@/db/client";
import { assertChainKey } from "@/lib/audit/chain";
import { sealEvents } from "@/lib/audit/seal";
import { applyConfig, openPortalDatabase } from "@/lib/portal/open";

/**
 * Runs a command's work with the database migrated and the configuration loaded, and seals the events that it left.
 * Without the audit log's key it stops first, unless `onOtherKey` takes that error.
 */
export function withPortal<T>(work: () => Promise<T>, onOtherKey?: (error: Error) => void): Promise<T> {
  return withDatabase(async () => {
    await assertChainKey().catch(onOtherKey);
    await applyConfig();
    return work().finally(sealEvents);
  });
}

/** For work that must also run when the configuration has errors. */
export function withDatabase<T>(work: () => Promise<T>): Promise<T> {
  return openPortalDatabase().then(work).finally(closeDatabase);
}
