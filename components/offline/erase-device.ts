import { DATABASE_NAME } from "@/lib/offline/protocol";

const FLAG = "switchboard.device";

/** Whether this browser holds records. Every page then keeps them up to date, and erases them when it must. */
export function holdsRecords(): boolean {
  return withStorage(() => localStorage.getItem(FLAG) !== null) ?? false;
}

export function noteHoldsRecords(): void {
  withStorage(() => localStorage.setItem(FLAG, "1"));
}

/** The workers of other tabs let go of the database when they hear that it is being deleted. */
export function eraseRecords(): Promise<void> {
  withStorage(() => localStorage.removeItem(FLAG));
  return new Promise((settled) => {
    const deletion = withStorage(() => indexedDB.deleteDatabase(DATABASE_NAME));
    if (deletion) deletion.onsuccess = deletion.onerror = () => settled();
    else settled();
  });
}

/** A browser that withholds its storage throws when it is touched, and holds nothing. */
function withStorage<T>(touch: () => T): T | undefined {
  try {
    return touch();
  } catch {
    return undefined;
  }
}
