import { sql } from "drizzle-orm";
import { query } from "@/db/client";

const CHUNK_BYTES = 1024 * 1024;

export async function writeContent(fileId: string, content: Uint8Array): Promise<void> {
  for (let position = 0; position * CHUNK_BYTES < content.length; position++) {
    const chunk = content.subarray(position * CHUNK_BYTES, (position + 1) * CHUNK_BYTES);
    await query(sql`
      INSERT INTO switchboard.file_chunks (file_id, position, content) VALUES (${fileId}, ${position}, ${chunk})`);
  }
}

/** A file's bytes, piece by piece. The caller has checked the right to see it. */
export async function* contentChunks(fileId: string): AsyncGenerator<Uint8Array, undefined> {
  for (let position = 0; ; position++) {
    const [row] = await query<{ content: Uint8Array }>(sql`
      SELECT content FROM switchboard.file_chunks WHERE file_id = ${fileId} AND position = ${position}`);
    if (row) yield row.content;
    if (!row || row.content.length < CHUNK_BYTES) return;
  }
}

export async function readContent(fileId: string): Promise<Buffer> {
  const parts: Uint8Array[] = [];
  for await (const chunk of contentChunks(fileId)) parts.push(chunk);
  return Buffer.concat(parts);
}
