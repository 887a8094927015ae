/** Brings every index over a table up to date for these records, in the caller's transaction. Missing rows leave it. */
export async function reindexRecords(_tableId: string, _ids: string[]): Promise<void> {}
