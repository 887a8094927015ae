import { type SQL, sql } from "drizzle-orm";
import { array } from "@/db/sql";
import { operator } from "@/lib/access/actor";
import { enqueueJob } from "@/lib/jobs/queue";
import { type Entity, shownFields } from "@/lib/model/entity";
import { idSql } from "@/lib/model/value-sql";

/** Its handler is in lib/extraction. */
export const EXTRACTION_JOB = "file-texts";

/** The files that the record `r` has now, as `_file`, each with its text as `_text` once that has been read. */
export function filesOfRowSql(entity: Entity): SQL {
  const shown = array(shownFields(entity).map(({ name }) => name));
  return sql`FROM switchboard.files _file LEFT JOIN switchboard.file_texts _text ON _text.file_id = _file.id
    WHERE _file.table_id = ${entity.tableId} AND _file.record_id = ${idSql(entity)}
      AND _file.state = 'live' AND _file.retired_version IS NULL AND (_file.field IS NULL OR _file.field = ANY(${shown}))`;
}

/** One job reads every file that waits, so one document at a time takes memory. */
export async function requestExtraction(): Promise<void> {
  await enqueueJob(operator("job"), { kind: EXTRACTION_JOB, key: "all" });
}
