import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import type { Failure } from "./limits";

export interface FileText {
  id: string;
  name: string;
  /** Null while it waits to be read, and when it cannot be. */
  text: string | null;
  truncated: boolean;
  failure: Failure | null;
}

/** Of a record's current files. The caller checks that the actor may see the record. */
export function readFileTexts(tableId: string, recordId: string): Promise<FileText[]> {
  return query<FileText>(sql`
    SELECT file_id AS id, name, text, truncated, failure FROM switchboard.file_texts
    WHERE table_id = ${tableId} AND record_id = ${recordId} ORDER BY file_id`);
}
