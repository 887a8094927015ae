import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import { array } from "@/db/sql";
import { isAppError } from "@/lib/errors/app-error";
import { announceRecords } from "@/lib/events/announce";
import { readContent } from "@/lib/files/content";
import { currentIndexes } from "@/lib/indexing/definitions";
import { givingWay } from "@/lib/indexing/generations";
import { reindexRecords } from "@/lib/indexing/reindex";
import type { RunningJob } from "@/lib/jobs/job";
import { log } from "@/lib/logging/log";
import { documentFormat, extractText } from "./extract-text";
import type { FileText } from "./file-texts";
import type { Failure } from "./limits";

interface UnreadFile {
  id: string;
  name: string;
  mediaType: string;
  tableId: string;
  recordId: string;
}

type Outcome = Pick<FileText, "text" | "truncated" | "failure">;

/** Reads every attached file that has no text yet. One that cannot be read is noted as such, and not tried again. */
export async function extractWaitingFiles(job: RunningJob): Promise<{ files: number }> {
  let done = 0;
  for (let batch = await unreadFiles("0"); batch.length > 0; batch = await unreadFiles(batch.at(-1)?.id ?? "")) {
    for (const file of batch) {
      await store(file, await read(file, job.signal));
      job.progress({ done: ++done });
    }
  }
  return { files: done };
}

function unreadFiles(after: string): Promise<UnreadFile[]> {
  const tables = [...currentIndexes().values()].flatMap(({ files, tableId }) => (files ? tableId : []));
  return query<UnreadFile>(sql`
    SELECT id, name, media_type AS "mediaType", table_id AS "tableId", record_id AS "recordId" FROM switchboard.files f
    WHERE id > ${after} AND table_id = ANY(${array(tables)}) AND state = 'live' AND retired_version IS NULL
      AND NOT EXISTS (SELECT FROM switchboard.file_texts WHERE file_id = f.id)
    ORDER BY id LIMIT 100`);
}

async function read(file: UnreadFile, signal: AbortSignal): Promise<Outcome> {
  if (!documentFormat(file)) return { text: null, truncated: false, failure: "unsupported" };
  try {
    const { text, truncated } = await extractText({ ...file, content: await readContent(file.id) }, { signal });
    return { text, truncated, failure: null };
  } catch (error) {
    if (!isAppError(error, "invalid")) throw error;
    const failure = error.extras.details?.failure as Failure;
    log.warn({ file: file.id, failure }, "the text of an attached file could not be read");
    return { text: null, truncated: false, failure };
  }
}

function store({ id, tableId, recordId }: UnreadFile, { text, truncated, failure }: Outcome): Promise<void> {
  return givingWay(async () => {
    // The file may have been removed meanwhile.
    await query(sql`
      INSERT INTO switchboard.file_texts (file_id, text, truncated, failure)
      SELECT id, ${text}, ${truncated}, ${failure} FROM switchboard.files WHERE id = ${id} FOR KEY SHARE
      ON CONFLICT DO NOTHING`);
    if (!text) return;
    await reindexRecords(tableId, [recordId]);
    await announceRecords(tableId, [recordId]);
  });
}
