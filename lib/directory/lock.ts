import { lockUntilCommit, transaction } from "@/db/client";

/**
 * Runs a change to users, groups or organizations, one at a time. Such changes are rare, and two that are each fine
 * could together make a cycle or remove the last administrator.
 */
export function changeDirectory<T>(change: () => Promise<T>): Promise<T> {
  return transaction(async () => {
    await lockUntilCommit("directory");
    return change();
  });
}
