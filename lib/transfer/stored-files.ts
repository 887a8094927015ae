import fs from "node:fs";
import { sql } from "drizzle-orm";
import { query, transaction } from "@/db/client";
import { withInputFiles, withTemporaryFile } from "@/lib/text/input-files";
import { MEGABYTE } from "@/lib/text/limits";
import type { InputFile } from "@/lib/text/table";

// An import's files are in the database, because the process that runs it may not be the one that took the upload.

type StoredFile = "upload" | "rejected";

export function storeFile(importId: string, file: StoredFile, path: string): Promise<void> {
  return transaction(async () => {
    await dropFile(importId, file);
    let position = 0;
    for await (const content of fs.createReadStream(path, { highWaterMark: MEGABYTE })) {
      await query(sql`
        INSERT INTO switchboard.import_chunks (import_id, file, position, content)
        VALUES (${importId}, ${file}, ${position++}, ${content})`);
    }
  });
}

export async function dropFile(importId: string, file: StoredFile): Promise<void> {
  await query(sql`DELETE FROM switchboard.import_chunks WHERE import_id = ${importId} AND file = ${file}`);
}

export async function* readFile(importId: string, file: StoredFile): AsyncGenerator<Uint8Array> {
  for (let position = 0; ; position++) {
    const [chunk] = await query<{ content: Uint8Array }>(sql`
      SELECT content FROM switchboard.import_chunks
      WHERE import_id = ${importId} AND file = ${file} AND position = ${position}`);
    if (!chunk) return;
    yield chunk.content;
  }
}

export function withUploadedFiles<T>(
  { id, fileName }: { id: string; fileName: string },
  work: (files: InputFile[]) => Promise<T>,
): Promise<T> {
  return withTemporaryFile(fileName, readFile(id, "upload"), (path) => withInputFiles([path], work));
}
