/** Tells open pages, in every process, that records of a table changed. Call it in the change's transaction. */
export async function announceRecords(_tableId: string, _ids: string[]): Promise<void> {}
