import { closeDatabase } from "@/db/client";
import { sealEvents } from "@/lib/audit/seal";
import { openPortal, openPortalDatabase } from "@/lib/portal/open";

/** Runs a command's work with the database migrated and the configuration loaded, and seals the events that it left. */
export function withPortal<T>(work: () => Promise<T>): Promise<T> {
  return openPortal()
    .then(() => work().finally(sealEvents))
    .finally(closeDatabase);
}

/** For work that must also run when the configuration has errors. */
export function withDatabase<T>(work: () => Promise<T>): Promise<T> {
  return openPortalDatabase().then(work).finally(closeDatabase);
}
