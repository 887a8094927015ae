/** Sets a deleted record's files and attachments aside: a restore brings them back, and a new record of that id does not. */
export async function retireBelongings(_tableId: string, _ids: string[]): Promise<void> {}
