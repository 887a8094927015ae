import { type SQL, sql } from "drizzle-orm";
import { query } from "@/db/client";
import { tableSql } from "@/db/sql";
import { filesOfRowSql } from "@/lib/indexing/attached-files";
import type { Entity } from "@/lib/model/entity";
import { idSql } from "@/lib/model/value-sql";
import type { Failure } from "./limits";

export interface FileText {
  id: string;
  name: string;
  recordId: string;
  /** Null while the file waits to be read, and when it cannot be. */
  text: string | null;
  truncated: boolean;
  failure: Failure | null;
}

/** The files of records that meet `where`, a condition on `r` and `file`. It must hold the actor's rights. */
export function readFileTexts(entity: Entity, where: SQL, limit: number | null = null): Promise<FileText[]> {
  return query<FileText>(sql`
    SELECT file.id, file.name, ${idSql(entity)} AS "recordId", file.text, file.truncated IS TRUE AS truncated, file.failure
    FROM ${tableSql(entity.table)} r,
      LATERAL (SELECT _file.id, _file.name, _text.text, _text.truncated, _text.failure ${filesOfRowSql(entity)}) file
    WHERE ${where} ORDER BY file.id DESC LIMIT ${limit}`);
}
